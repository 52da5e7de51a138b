# Each test_NAME.py is the test python_NAME. The first python3 on the path may be a private one that
# does not see Debian's packages, so this looks for one that does.
function(mbsp_has_test_modules result python)
  execute_process(COMMAND ${python} -c "import networkx, numpy, pip" RESULT_VARIABLE status
                  OUTPUT_QUIET ERROR_QUIET)
  if(NOT status EQUAL 0)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()
find_program(MBSP_PYTHON python3 VALIDATOR mbsp_has_test_modules
             DOC "A Python with NetworkX, NumPy and pip, for the tests")

# Without one, the tests still run, and fail with the name of what is missing.
set(python python3)
if(MBSP_PYTHON)
  set(python ${MBSP_PYTHON})
endif()

set(environment MBSP_PROGRAM=$<TARGET_FILE:mbsp> PYTHONPATH=${PROJECT_SOURCE_DIR}/python)
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script ${scripts})
  get_filename_component(module ${script} NAME_WE)
  string(REGEX REPLACE "^test" python name ${module})
  add_test(NAME ${name} COMMAND ${python} -B -m unittest ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES TIMEOUT 300 ENVIRONMENT "${environment}")
endforeach()
