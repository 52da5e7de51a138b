# libmbsp: the core, the solvers and the table of fields behind mbsp.h. Nothing else is exported.
file(RELATIVE_PATH program_from_library ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_BINDIR}/mbsp)

add_library(libmbsp_objects OBJECT fields.c instance.c own_schedule.c planner.c solution.c solve.c)
target_link_libraries(libmbsp_objects PUBLIC mbsp_api_fields mbsp_solvers ${CMAKE_DL_LIBS})
target_include_directories(libmbsp_objects PUBLIC .)
target_compile_definitions(libmbsp_objects PRIVATE
                           MBSP_PROGRAM_FROM_LIBRARY="${program_from_library}"
                           MBSP_PROGRAM_INSTALLED="${CMAKE_INSTALL_FULL_BINDIR}/mbsp")

add_library(libmbsp SHARED)
target_link_libraries(libmbsp PRIVATE libmbsp_objects)
target_link_options(libmbsp PRIVATE LINKER:--as-needed) # CBC is only ever in the child
target_include_directories(libmbsp INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(libmbsp PROPERTIES OUTPUT_NAME mbsp EXPORT_NAME mbsp
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
