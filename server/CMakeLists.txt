pkg_check_modules(SERVER REQUIRED IMPORTED_TARGET libmicrohttpd gnutls libuv sqlite3 libpq libsodium)

mbsp_layer(server USES api)
target_link_libraries(mbsp_server PUBLIC PkgConfig::SERVER Threads::Threads)
include(dashboard/assets.cmake)
