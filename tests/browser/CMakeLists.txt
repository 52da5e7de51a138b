# Each *.test.js is a test with the label "browser". They need Node.js, Chromium and `npm ci`.
file(GLOB scripts CONFIGURE_DEPENDS *.test.js)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME browser_${name} COMMAND node ${script})
  set_tests_properties(browser_${name} PROPERTIES LABELS browser TIMEOUT 300
                                                  ENVIRONMENT MBSP_PROGRAM=$<TARGET_FILE:mbsp>)
endforeach()
