pkg_check_modules(CURL REQUIRED IMPORTED_TARGET libcurl)

mbsp_layer(cli USES api server)
target_link_libraries(mbsp_cli PRIVATE PkgConfig::CURL)

# The library mbsp_cli holds main.c too. A test that has its own main() does not link that one.
add_executable(mbsp main.c)
target_link_libraries(mbsp PRIVATE mbsp_cli)
set_target_properties(mbsp PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
