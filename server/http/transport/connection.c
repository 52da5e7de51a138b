/* The state of each client connection, from its opening to its close.
 *
 * A connection whose upload was refused gets a lingering close. Closing a socket that has unread
 * input resets it, and a client that is still uploading would see the reset instead of the refusal.
 * So when libmicrohttpd closes its descriptor, we keep a duplicate open and discard what arrives,
 * until the client closes its side, the idle timeout passes, or the server stops. */
#include "server/http/transport/connection.h"

#include "core/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    MAX_LINGERING = 64,               /* sockets at once; further ones are closed outright */
    LINGER_TICK_MILLISECONDS = 5,     /* between two rounds of discarding input */
    DISCARD_BYTES_PER_TICK = 4 << 20, /* bounds how long one socket holds up the I/O thread */
    DISCARD_BYTES_PER_READ = 16 << 10,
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
    connection->all->suspended++;
    MHD_suspend_connection(connection->handle);
}

void mbsp_connection_resume(struct mbsp_connection *connection)
{
    connection->all->suspended--;
    MHD_resume_connection(connection->handle);
}

void mbsp_connection_set_timer(struct mbsp_connection *connection, uv_timer_cb callback,
                               double seconds)
{
    uv_timer_start(&connection->timer, callback, mbsp_timer_milliseconds(seconds), 0);
}

void mbsp_connection_stop_timer(struct mbsp_connection *connection)
{
    uv_timer_stop(&connection->timer);
}

bool mbsp_connection_hung_up(const struct mbsp_connection *connection)
{
    struct pollfd state = {.fd = connection->socket, .events = POLLRDHUP};
    return poll(&state, 1, 0) > 0;
}

/* Shutting the socket down makes libmicrohttpd close the connection. */
static void on_headers_overdue(uv_timer_t *timer)
{
    const struct mbsp_connection *connection = timer->data;
    shutdown(connection->socket, SHUT_RDWR);
}

/* libmicrohttpd's own timeout starts anew with every byte, so it would let a client send its
 * headers arbitrarily slowly. This timer bounds the time for all of them. */
static void await_headers(struct mbsp_connection *connection)
{
    mbsp_connection_set_timer(connection, on_headers_overdue, connection->all->idle_timeout);
}

void mbsp_connection_begin_request(struct mbsp_connection *connection,
                                   struct mbsp_exchange *exchange)
{
    exchange->connection = connection;
    connection->exchange = exchange;
    connection->all->with_request++;
    mbsp_connection_stop_timer(connection);
}

void mbsp_connection_end_request(struct mbsp_connection *connection)
{
    connection->all->with_request--;
    connection->exchange = NULL;
    await_headers(connection);
}

static struct mbsp_connection *open_connection(struct mbsp_connections *all,
                                               struct MHD_Connection *handle)
{
    struct mbsp_connection *connection = calloc(1, sizeof *connection);
    if (!connection)
        return NULL;
    connection->all = all;
    connection->handle = handle;
    connection->socket =
        MHD_get_connection_info(handle, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    uv_ip_name(MHD_get_connection_info(handle, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr,
               connection->peer, sizeof connection->peer);
    uv_timer_init(&all->loop->uv, &connection->timer);
    connection->timer.data = connection;
    await_headers(connection);
    all->open++;
    return connection;
}

/* A connection holds its timer, so it is freed only once libuv has closed the timer. */
static void free_connection(uv_handle_t *timer)
{
    free(timer->data);
}

/* Reads and drops what has arrived on a socket. Returns whether more may come. */
static bool discard_input(int socket)
{
    char sink[DISCARD_BYTES_PER_READ];
    ssize_t count = 1;
    for (ssize_t total = 0; count > 0 && total < DISCARD_BYTES_PER_TICK; total += count)
        count = recv(socket, sink, sizeof sink, MSG_DONTWAIT);
    return count > 0 || (count < 0 && errno == EAGAIN);
}

static void on_linger_tick(uv_timer_t *timer)
{
    struct mbsp_connection *connection = timer->data;
    if (discard_input(connection->socket) && mbsp_clock_seconds() < connection->linger_until &&
        !connection->all->loop->stopping)
        return;
    close(connection->socket);
    connection->all->lingering--;
    uv_close((uv_handle_t *)timer, free_connection);
}

/* Returns false if the connection cannot linger, and must be freed at once. */
static bool begin_lingering(struct mbsp_connection *connection)
{
    if (connection->all->lingering >= MAX_LINGERING)
        return false;
    connection->socket = fcntl(connection->socket, F_DUPFD_CLOEXEC, 0);
    if (connection->socket < 0)
        return false;
    connection->all->lingering++;
    connection->linger_until = mbsp_clock_seconds() + connection->all->idle_timeout;
    uv_timer_start(&connection->timer, on_linger_tick, 0, LINGER_TICK_MILLISECONDS);
    return true;
}

static void close_connection(struct mbsp_connection *connection)
{
    connection->all->open--;
    connection->handle = NULL;
    if (!connection->refused_upload || !begin_lingering(connection))
        uv_close((uv_handle_t *)&connection->timer, free_connection);
}

void mbsp_connection_notify(void *connections, struct MHD_Connection *handle, void **socket_context,
                            enum MHD_ConnectionNotificationCode code)
{
    if (code == MHD_CONNECTION_NOTIFY_STARTED)
        *socket_context = open_connection(connections, handle);
    else if (*socket_context)
        close_connection(*socket_context);
}
