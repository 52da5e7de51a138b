#include "e2e/socket.h"

#include "api/text.h"
#include "e2e/scratch.h"

#include <arpa/inet.h>
#include <check.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/resource.h>

int socket_open(const struct server *server, const char *text)
{
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_port = htons((uint16_t)server->port),
                                  .sin_addr = {htonl(INADDR_LOOPBACK)}};
    int connection = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    ck_assert_int_eq(connect(connection, (struct sockaddr *)&address, sizeof address), 0);
    ck_assert(socket_send(connection, text));
    return connection;
}

int socket_get(const struct server *server, const char *path)
{
    const char *token = server->token ? text_of("Authorization: Bearer %s\r\n", server->token) : "";
    return socket_open(server, text_of("GET %s HTTP/1.0\r\n%s\r\n", path, token));
}

bool socket_send(int connection, const char *text)
{
    return send(connection, text, strlen(text), MSG_NOSIGNAL) == (ssize_t)strlen(text);
}

const char *socket_read(int connection, const char *end)
{
    struct mbsp_text text = {0};
    mbsp_text_put(&text, "");
    char block[4096];
    ssize_t length;
    while (!(end && strstr(text.data, end)) &&
           (length = recv(connection, block, sizeof block, 0)) > 0)
        mbsp_text_append(&text, block, (size_t)length);
    const char *received = keep(text.data, free);
    if (end)
        assert_contains(received, end);
    return received;
}

bool socket_has_news(int connection)
{
    return poll(&(struct pollfd){.fd = connection, .events = POLLIN}, 1, 0) > 0;
}

void allow_many_sockets(void)
{
    struct rlimit files;
    ck_assert_int_eq(getrlimit(RLIMIT_NOFILE, &files), 0);
    files.rlim_cur = files.rlim_max;
    ck_assert_int_eq(setrlimit(RLIMIT_NOFILE, &files), 0);
}
