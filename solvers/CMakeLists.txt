pkg_check_modules(CBC REQUIRED IMPORTED_TARGET cbc)

mbsp_layer(solvers USES core)
target_link_libraries(mbsp_solvers PRIVATE PkgConfig::CBC PUBLIC Threads::Threads)
