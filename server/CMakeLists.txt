pkg_check_modules(SERVER REQUIRED IMPORTED_TARGET libmicrohttpd gnutls libuv sqlite3 libpq libsodium)

mbsp_layer(server/support USES api)
target_link_libraries(mbsp_server_support PUBLIC PkgConfig::SERVER Threads::Threads)

mbsp_layer(server/store/sql USES server/support)
mbsp_layer(server/store/codec USES api)
mbsp_layer(server/store USES server/store/sql server/store/codec)
mbsp_layer(server/queue USES server/store)

mbsp_layer(server/dashboard)
include(dashboard/assets.cmake)

mbsp_layer(server/http/exchange USES server/store)
mbsp_layer(server/http/transport USES server/http/exchange)
mbsp_layer(server/http/access USES server/http/transport)
mbsp_layer(server/http/waiting USES server/http/transport)
mbsp_layer(server/http/routes USES server/http/access server/http/waiting server/dashboard)
mbsp_layer(server/http USES server/http/routes)

add_library(mbsp_server INTERFACE)
target_link_libraries(mbsp_server INTERFACE mbsp_server_http mbsp_server_queue)
