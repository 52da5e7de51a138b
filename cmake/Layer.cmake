# mbsp_layer(FOLDER [USES folder...]) makes a static library of the C files under FOLDER. Folders are
# named from the project's root: the layer solvers/mip is the target mbsp_solvers_mip. A layer may
# lie inside another. Declare the inner one first, and the outer one takes the files that are left.
#
# Sources include "core/dag.h" and the like, but the project's root is on no include path. Each
# layer exports an include path that holds only a link to its own folder. A source can therefore
# include from the layers that USES reaches, directly or not, and from no other.
function(mbsp_layer folder)
  cmake_parse_arguments(LAYER "" "" "USES" ${ARGN})
  string(REPLACE / _ name ${folder})

  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.c)
  get_property(taken GLOBAL PROPERTY MBSP_LAYER_SOURCES)
  list(REMOVE_ITEM sources ${taken})
  set_property(GLOBAL APPEND PROPERTY MBSP_LAYER_SOURCES ${sources})
  add_library(mbsp_${name} STATIC ${sources})

  set(view ${PROJECT_BINARY_DIR}/layers/${name})
  cmake_path(GET folder PARENT_PATH parent)
  file(MAKE_DIRECTORY ${view}/${parent})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${view}/${folder} SYMBOLIC)
  target_include_directories(mbsp_${name} PUBLIC ${view})

  list(TRANSFORM LAYER_USES REPLACE / _)
  list(TRANSFORM LAYER_USES PREPEND mbsp_)
  target_link_libraries(mbsp_${name} PUBLIC ${LAYER_USES})
endfunction()

# mbsp_forbid_include_cycles(FOLDER...) makes the program's build fail if files under these folders
# include each other in a cycle. Layers rule that out between folders, and this within them.
function(mbsp_forbid_include_cycles)
  list(TRANSFORM ARGN APPEND "/*.[ch]" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${patterns})
  set(stamp ${PROJECT_BINARY_DIR}/includes-checked)
  add_custom_command(OUTPUT ${stamp}
                     COMMAND bash scripts/check-includes.sh ${ARGN}
                     COMMAND ${CMAKE_COMMAND} -E touch ${stamp}
                     DEPENDS ${files} scripts/check-includes.sh
                     WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                     COMMENT "Checking for include cycles")
  add_custom_target(check_includes DEPENDS ${stamp})
  add_dependencies(mbsp check_includes)
endfunction()
