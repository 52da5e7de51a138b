# What `cmake --install` and the Debian package hold.
include(CMakePackageConfigHelpers)

# The program renders these from its own tables, so they cannot fall behind it.
add_custom_command(OUTPUT mbsp.1 mbsp.1.gz mbsp.bash DEPENDS mbsp
                   COMMAND mbsp help --man > mbsp.1
                   COMMAND gzip -9nkf mbsp.1
                   COMMAND mbsp help --completion > mbsp.bash)
add_custom_target(manual ALL DEPENDS mbsp.1.gz mbsp.bash)

set(made ${CMAKE_CURRENT_BINARY_DIR})
install(TARGETS mbsp)
install(FILES ${made}/mbsp.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${made}/mbsp.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME mbsp)
install(FILES mbsp.service DESTINATION lib/systemd/system)
install(DIRECTORY ../docs ../examples ../deploy TYPE DOC USE_SOURCE_PERMISSIONS
        PATTERN .env EXCLUDE) # holds the password of a Compose deployment
install(FILES ../README.md TYPE DOC)

install(TARGETS libmbsp EXPORT mbsp)
install(FILES ../library/mbsp.h TYPE INCLUDE)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/mbsp)
install(EXPORT mbsp NAMESPACE mbsp:: FILE mbsp-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(mbsp-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${made}/mbsp-config-version.cmake DESTINATION ${package_folder})

# The .pc file finds the rest from its own place, so `cmake --install --prefix` works.
file(RELATIVE_PATH includes_from_library ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(mbsp.pc.in mbsp.pc @ONLY)
install(FILES ${made}/mbsp.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The mbsp project <mbsp@localhost>" CACHE STRING "The .deb's maintainer")
set(CPACK_PACKAGE_DESCRIPTION "\
mbsp decides where and when each node of a DAG is computed, and when its value
is saved, evicted and loaded. This package holds the command line, the service
with its dashboard, and the C library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "passwd, graphviz")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ca-certificates")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "ninja-build, postgresql")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
file(GLOB CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA debian/*)
include(CPack)
