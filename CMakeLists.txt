cmake_minimum_required(VERSION 3.25)
project(mbsp VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Multiprocessor scheduling with memory constraints")

option(BUILD_TESTING "Build the tests" ON)
option(MBSP_CHECKED "Compare the search's incremental cost with a replay after every move" OFF)
set(MBSP_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Layer.cmake)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

add_subdirectory(core)
add_subdirectory(solvers)
add_subdirectory(api)
add_subdirectory(server)
add_subdirectory(cli)
add_subdirectory(library)
add_subdirectory(packaging)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
