/* Plain connections to a test's server, for requests that stay open or unfinished. A failure here
 * fails the test. */
#ifndef MBSP_TESTS_E2E_SOCKET_H
#define MBSP_TESTS_E2E_SOCKET_H

#include "e2e/server.h"

/* Connects, and sends `text`. Close the socket after use. */
int socket_open(const struct server *server, const char *text);

/* Sends a whole GET, with the server's token. It is HTTP/1.0, so the reply comes without chunks,
 * and ends with the connection. */
int socket_get(const struct server *server, const char *path);

/* Sends all of `text`. False if the server has closed the connection. */
bool socket_send(int connection, const char *text);

/* Reads until the text `end` has come, and fails the test if it never does. If `end` is NULL, it
 * reads until the connection is closed. Returns all that it read, which may go on beyond `end`. */
const char *socket_read(int connection, const char *end);

/* Whether there is something to read, or the connection is closed. */
bool socket_has_news(int connection);

/* Lets this process have as many sockets as the system allows. */
void allow_many_sockets(void);

#endif
