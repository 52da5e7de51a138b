# The tests of what each release promised; see "Compatibility with releases" in docs/development.md.

# compat_test(NAME SCRIPT argument...) makes the test compat_NAME of a script in this folder.
function(compat_test name script)
  add_test(NAME compat_${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
  set(environment COMPAT_PROGRAM=$<TARGET_FILE:mbsp> COMPAT_LIBRARY=$<TARGET_FILE:libmbsp>
                  COMPAT_SET_FIELDS=$<TARGET_FILE:compat_set_fields>)
  set_tests_properties(compat_${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 600)
endfunction()

add_executable(compat_set_fields probes/set_fields.c)
target_include_directories(compat_set_fields PRIVATE ${PROJECT_SOURCE_DIR}/library)
target_link_libraries(compat_set_fields PRIVATE libmbsp)

add_custom_target(compat_tests)
add_dependencies(compat_tests mbsp compat_set_fields)

# A topic is tested as long as any release has a list for it, so deleting its probe fails.
file(GLOB topics CONFIGURE_DEPENDS releases/*/offered/*.txt)
list(TRANSFORM topics REPLACE ".*/(.*)\\.txt$" "\\1")
list(REMOVE_DUPLICATES topics)
foreach(topic ${topics})
  compat_test(offered_${topic} test_offered.sh ${topic})
endforeach()

file(GLOB folders CONFIGURE_DEPENDS releases/[0-9]*)
foreach(folder ${folders})
  cmake_path(GET folder FILENAME release)

  # The compiler looks for "mbsp.h" beside client.c before anywhere else, so it cannot take today's.
  # The header is listed as a source so that CMake stops if it is missing.
  add_executable(compat_${release}_client ${folder}/client.c ${folder}/mbsp.h)
  target_link_libraries(compat_${release}_client PRIVATE libmbsp)
  add_dependencies(compat_tests compat_${release}_client)

  compat_test(${release}_client test_client.sh ${folder} $<TARGET_FILE:compat_${release}_client>)
  compat_test(${release}_sqlite test_store.sh ${folder}/sqlite)
  compat_test(${release}_postgres test_store.sh ${folder}/postgres)
  compat_test(${release}_copies test_copies.sh ${folder}/sqlite)

  # What a release recorded is never edited, not even by a rename across the tree.
  add_test(NAME compat_${release}_unedited COMMAND sha256sum --check --quiet SHA256SUMS
           WORKING_DIRECTORY ${folder})
endforeach()
