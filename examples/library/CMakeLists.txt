cmake_minimum_required(VERSION 3.20)
project(sum C)

find_package(mbsp REQUIRED)
add_executable(sum sum.c)
target_link_libraries(sum PRIVATE mbsp::mbsp)
