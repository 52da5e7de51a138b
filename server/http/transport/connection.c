#include "server/http/transport/connection.h"

#include "server/http/routes/context.h"

#include <errno.h>
#include <fcntl.h>
#include <gnutls/gnutls.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    MAX_LINGERING = 64,
    LINGER_TICK_MILLISECONDS = 5,
    DISCARD_BYTES = 1 << 22,
};

struct mbsp_connection *mbsp_connection_of(struct MHD_Connection *handle)
{
    return MHD_get_connection_info(handle, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
}

const char *mbsp_connection_header(const struct mbsp_connection *connection, const char *name)
{
    return MHD_lookup_connection_value(connection->handle, MHD_HEADER_KIND, name);
}

void mbsp_connection_suspend(struct mbsp_connection *connection)
{
    connection->server->suspended++;
    MHD_suspend_connection(connection->handle);
}

void mbsp_connection_resume(struct mbsp_connection *connection)
{
    connection->server->suspended--;
    MHD_resume_connection(connection->handle);
}

void mbsp_connection_set_timer(struct mbsp_connection *connection, uv_timer_cb callback,
                               double seconds)
{
    uv_timer_start(&connection->timer, callback, mbsp_milliseconds(seconds), 0);
}

static void on_no_request(uv_timer_t *timer)
{
    const struct mbsp_connection *connection = timer->data;
    shutdown(connection->socket, SHUT_RDWR);
}

void mbsp_connection_await_request(struct mbsp_connection *connection)
{
    mbsp_connection_set_timer(connection, on_no_request,
                              connection->server->config.limits.idle_timeout);
}

bool mbsp_connection_hung_up(const struct mbsp_connection *connection)
{
    struct pollfd state = {.fd = connection->socket, .events = POLLRDHUP};
    return poll(&state, 1, 0) > 0;
}

/* One try is enough: the socket has nothing else to send, and a refusal is short. */
static void send_directly(const struct mbsp_connection *connection, const struct mbsp_text *text)
{
    const union MHD_ConnectionInfo *tls =
        MHD_get_connection_info(connection->handle, MHD_CONNECTION_INFO_GNUTLS_SESSION);
    if (tls)
        gnutls_record_send(tls->tls_session, text->data, text->length);
    else
        send(connection->socket, text->data, text->length, MSG_NOSIGNAL);
}

void mbsp_connection_cut_off(struct mbsp_connection *connection)
{
    const struct mbsp_reply *reply = &connection->exchange->reply;
    struct mbsp_text text = {0};
    mbsp_text_printf(&text, "HTTP/1.1 %u %s\r\nConnection: close\r\n", reply->status,
                     MHD_get_reason_phrase_for(reply->status));
    for (int i = 0; i < reply->header_count; i++)
        mbsp_text_printf(&text, "%s: %s\r\n", reply->headers[i].name, reply->headers[i].value);
    mbsp_text_printf(&text, "Content-Type: %s\r\nContent-Length: %zu\r\n\r\n", reply->content_type,
                     reply->body.length);
    mbsp_text_append(&text, reply->body.data, reply->body.length);
    if (!text.out_of_memory)
        send_directly(connection, &text);
    mbsp_text_release(&text);
    connection->cut_off = true;
}

static struct mbsp_connection *open_connection(struct mbsp_server *server,
                                               struct MHD_Connection *handle)
{
    struct mbsp_connection *connection = calloc(1, sizeof *connection);
    if (!connection)
        return NULL;
    connection->server = server;
    connection->handle = handle;
    connection->socket =
        MHD_get_connection_info(handle, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    uv_ip_name(MHD_get_connection_info(handle, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr,
               connection->peer, sizeof connection->peer);
    uv_timer_init(&server->loop, &connection->timer);
    connection->timer.data = connection;
    mbsp_connection_await_request(connection);
    server->metrics.connections++;
    return connection;
}

static void free_connection(uv_handle_t *timer)
{
    free(timer->data);
}

static void discard_input(uv_timer_t *timer)
{
    struct mbsp_connection *connection = timer->data;
    char sink[16 * 1024];
    ssize_t count = 1;
    for (ssize_t total = 0; count > 0 && total < DISCARD_BYTES; total += count)
        count = recv(connection->socket, sink, sizeof sink, MSG_DONTWAIT);
    bool open = count > 0 || (count < 0 && errno == EAGAIN);
    if (open && mbsp_clock_seconds() < connection->linger_until && !connection->server->stopping)
        return;
    close(connection->socket);
    connection->server->lingering--;
    uv_close((uv_handle_t *)timer, free_connection);
}

/* Closing a socket with unread input resets it, and a client that is still uploading would see the
 * reset instead of our refusal. So a copy of the socket stays open for a while. */
static bool linger(struct mbsp_connection *connection)
{
    if (connection->server->lingering >= MAX_LINGERING)
        return false;
    connection->socket = fcntl(connection->socket, F_DUPFD_CLOEXEC, 0);
    if (connection->socket < 0)
        return false;
    connection->server->lingering++;
    connection->linger_until =
        mbsp_clock_seconds() + connection->server->config.limits.idle_timeout;
    uv_timer_start(&connection->timer, discard_input, 0, LINGER_TICK_MILLISECONDS);
    return true;
}

static void close_connection(struct mbsp_connection *connection)
{
    connection->server->metrics.connections--;
    connection->handle = NULL;
    if (!connection->cut_off || !linger(connection))
        uv_close((uv_handle_t *)&connection->timer, free_connection);
}

void mbsp_connection_notify(void *closure, struct MHD_Connection *handle, void **slot,
                            enum MHD_ConnectionNotificationCode code)
{
    if (code == MHD_CONNECTION_NOTIFY_STARTED)
        *slot = open_connection(closure, handle);
    else if (*slot)
        close_connection(*slot);
}
