pkg_check_modules(CHECK REQUIRED IMPORTED_TARGET check)

# What every test program shares, main() included.
file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(mbsp_test_support STATIC ${support_sources})
target_include_directories(mbsp_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(mbsp_test_support PUBLIC mbsp_solvers PkgConfig::CHECK)
target_link_options(mbsp_test_support PUBLIC -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc)
target_link_options(mbsp_test_support PUBLIC -Wl,--undefined=__wrap_malloc)

# mbsp_tests(FOLDER library...) makes a program and a test of each FOLDER/test_*.c. The folder's
# other C files are linked into all of them, and the target FOLDER_tests builds them all.
function(mbsp_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
  set(helpers ${sources})
  list(FILTER sources INCLUDE REGEX "/test_[^/]*$")
  list(FILTER helpers EXCLUDE REGEX "/test_[^/]*$")
  string(REPLACE / _ prefix ${folder})
  set(libraries mbsp_test_support ${ARGN})
  if(helpers)
    add_library(${prefix}_helpers STATIC ${helpers})
    target_link_libraries(${prefix}_helpers PUBLIC ${libraries})
    list(PREPEND libraries ${prefix}_helpers)
  endif()
  add_custom_target(${prefix}_tests)
  foreach(source ${sources})
    get_filename_component(name ${source} NAME_WE)
    string(REGEX REPLACE "^test" ${prefix} name ${name})
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE ${libraries})
    add_test(NAME ${name} COMMAND ${name})
    add_dependencies(${prefix}_tests ${name})
  endforeach()
endfunction()

# The unit tests mirror the source: every folder under tests/LAYER that has tests is picked up.
foreach(layer core solvers api server cli)
  file(GLOB_RECURSE folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${layer}/test_*.c)
  list(TRANSFORM folders REPLACE "/[^/]*$" "")
  list(REMOVE_DUPLICATES folders)
  foreach(folder ${folders})
    mbsp_tests(${folder} mbsp_${layer})
  endforeach()
endforeach()
include(server/settings.cmake)

mbsp_tests(library libmbsp_objects)

mbsp_tests(fuzz mbsp_api)
target_compile_definitions(fuzz_seeds PRIVATE FUZZ_SEEDS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/seeds")

pkg_check_modules(E2E REQUIRED IMPORTED_TARGET libcurl zlib)
mbsp_tests(e2e mbsp_api PkgConfig::E2E)
add_dependencies(e2e_helpers mbsp)
target_compile_definitions(e2e_helpers PRIVATE MBSP_PROGRAM="$<TARGET_FILE:mbsp>"
                                               MBSP_SOURCES="${PROJECT_SOURCE_DIR}"
                                               MBSP_OPENAPI="${PROJECT_SOURCE_DIR}/api/openapi.json")

# Benchmarks in C, on the end-to-end harness. They are built only when asked for.
foreach(name claim_rate large_jobs many_jobs polls tiny_types)
  add_executable(bench_${name} EXCLUDE_FROM_ALL bench/${name}.c)
  target_link_libraries(bench_${name} PRIVATE e2e_helpers mbsp_server)
endforeach()

add_subdirectory(browser)
add_subdirectory(compat)
add_subdirectory(python)
