# Adds the table behind assets.h to mbsp_server_dashboard, and remakes it when one of its files changes.
file(GLOB_RECURSE asset_files CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/static/*)
set(openapi ${PROJECT_SOURCE_DIR}/api/openapi.json)
set(asset_table ${CMAKE_CURRENT_BINARY_DIR}/asset_table.c)

add_custom_command(
  OUTPUT ${asset_table}
  COMMAND ${CMAKE_COMMAND} -DDASHBOARD=${CMAKE_CURRENT_LIST_DIR} -DOPENAPI=${openapi}
          -DOUTPUT=${asset_table} -P ${CMAKE_CURRENT_LIST_DIR}/embed.cmake
  DEPENDS ${asset_files} ${openapi} ${CMAKE_CURRENT_LIST_DIR}/embed.cmake
          ${CMAKE_CURRENT_LIST_DIR}/index.html
  COMMENT "Embedding the dashboard"
  VERBATIM)
target_sources(mbsp_server_dashboard PRIVATE ${asset_table})
