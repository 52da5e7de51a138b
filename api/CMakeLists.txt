pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET GLOBAL jansson)
pkg_check_modules(CGRAPH REQUIRED IMPORTED_TARGET libcgraph)
pkg_check_modules(ZLIB REQUIRED IMPORTED_TARGET zlib)

mbsp_layer(api USES solvers)
target_link_libraries(mbsp_api PUBLIC PkgConfig::JANSSON
                               PRIVATE PkgConfig::CGRAPH PkgConfig::ZLIB Threads::Threads)
