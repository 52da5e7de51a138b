pkg_check_modules(SERVER REQUIRED IMPORTED_TARGET libmicrohttpd gnutls libuv sqlite3 libpq libsodium)

mbsp_layer(server/support USES api)
target_link_libraries(mbsp_server_support PUBLIC PkgConfig::SERVER Threads::Threads)

mbsp_layer(server/store USES server/support)
mbsp_layer(server/queue USES server/store)

mbsp_layer(server/dashboard)
include(dashboard/assets.cmake)

mbsp_layer(server/http USES server/store server/dashboard)

add_library(mbsp_server INTERFACE)
target_link_libraries(mbsp_server INTERFACE mbsp_server_http mbsp_server_queue)
