# mbsp_layer(NAME [USES layer...]) makes the library mbsp_NAME of all C files under this folder.
#
# Sources include "core/dag.h" and the like, but the project's root is on no include path. Each
# layer exports a folder that holds only a link to itself, so including from a layer that USES
# does not reach fails to compile.
function(mbsp_layer name)
  cmake_parse_arguments(LAYER "" "" "USES" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
  add_library(mbsp_${name} STATIC ${sources})

  set(view ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${view}/${name} SYMBOLIC)
  target_include_directories(mbsp_${name} PUBLIC ${view})

  list(TRANSFORM LAYER_USES PREPEND mbsp_)
  target_link_libraries(mbsp_${name} PUBLIC ${LAYER_USES})
endfunction()
