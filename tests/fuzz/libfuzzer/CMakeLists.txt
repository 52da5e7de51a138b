# tests/fuzz/run.sh configures this, with clang and MBSP_SANITIZE=fuzzer-no-link,address,undefined.
add_executable(mbsp_fuzz main.c ../manifests.c ../readers.c ../require.c ../schedules.c)
target_link_libraries(mbsp_fuzz PRIVATE mbsp_api)
target_link_options(mbsp_fuzz PRIVATE -fsanitize=fuzzer)
set_target_properties(mbsp_fuzz PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
