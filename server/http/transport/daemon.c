#include "server/http/transport/daemon.h"

#include "server/http/dispatch.h"
#include "server/http/routes/context.h"
#include "server/http/transport/connection.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* For replies that are on their way when the server stops. */
static const double DRAIN_SECONDS = 2;

/* Later complaints are about single clients, whose requests the log shows anyway. */
__attribute__((format(printf, 2, 0))) static void note_complaint(void *closure, const char *format,
                                                                 va_list arguments)
{
    struct mbsp_daemon *daemon = closure;
    if (*daemon->complaint)
        return;
    vsnprintf(daemon->complaint, sizeof daemon->complaint, format, arguments);
    daemon->complaint[strcspn(daemon->complaint, "\n")] = '\0';
}

/* These only end the loop's sleep; the work is done in take_turn. */
static void on_sockets_ready(uv_poll_t *sockets, int status, int events)
{
    (void)sockets, (void)status, (void)events;
}

static void on_timeout(uv_timer_t *timer)
{
    (void)timer;
}

/* The library must not be stopped while a connection is suspended. */
static void drain(struct mbsp_server *server)
{
    struct mbsp_daemon *daemon = &server->daemon;
    if (daemon->draining_since == 0) {
        daemon->draining_since = mbsp_clock_seconds();
        close(MHD_quiesce_daemon(daemon->handle));
    }
    bool overdue = mbsp_clock_seconds() > daemon->draining_since + DRAIN_SECONDS;
    if (server->suspended > 0 || (server->open_requests > 0 && !overdue))
        return;
    uv_close((uv_handle_t *)&daemon->sockets, NULL);
    uv_close((uv_handle_t *)&daemon->turn, NULL);
    uv_close((uv_handle_t *)&daemon->timeout, NULL);
    MHD_stop_daemon(daemon->handle);
    uv_unref((uv_handle_t *)&server->wakeup);
}

static void take_turn(uv_prepare_t *turn)
{
    struct mbsp_server *server = turn->data;
    struct mbsp_daemon *daemon = &server->daemon;
    MHD_run(daemon->handle);

    MHD_UNSIGNED_LONG_LONG milliseconds;
    if (MHD_get_timeout(daemon->handle, &milliseconds) != MHD_YES)
        milliseconds = UINT32_MAX;
    if (server->stopping && milliseconds > mbsp_milliseconds(DRAIN_SECONDS / 10))
        milliseconds = mbsp_milliseconds(DRAIN_SECONDS / 10);
    uv_timer_start(&daemon->timeout, on_timeout, milliseconds, 0);
    if (server->stopping)
        drain(server);
}

static struct MHD_Daemon *start_library(struct mbsp_server *server)
{
    const struct mbsp_server_config *config = &server->config;
    struct MHD_OptionItem tls[] = {
        {MHD_OPTION_HTTPS_MEM_CERT, 0, (void *)config->tls_cert},
        {MHD_OPTION_HTTPS_MEM_KEY, 0, (void *)config->tls_key},
        {MHD_OPTION_HTTPS_PRIORITIES, 0, "NORMAL:-VERS-ALL:+VERS-TLS1.3:+VERS-TLS1.2"},
        {MHD_OPTION_END, 0, NULL},
    };
    struct MHD_OptionItem options[] = {
        {MHD_OPTION_LISTEN_SOCKET, config->listener.socket, NULL},
        {MHD_OPTION_SIGPIPE_HANDLED_BY_APP, 1, NULL},
        {MHD_OPTION_CONNECTION_LIMIT, config->limits.connections, NULL},
        /* It ends a client that does not read its reply. Our own timers come first. */
        {MHD_OPTION_CONNECTION_TIMEOUT, (intptr_t)config->limits.idle_timeout + 2, NULL},
        {config->tls_cert ? MHD_OPTION_ARRAY : MHD_OPTION_END, 0, tls},
        {MHD_OPTION_END, 0, NULL},
    };
    unsigned flags = MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME | MHD_USE_ERROR_LOG |
                     (config->tls_cert ? MHD_USE_TLS : 0);
    return MHD_start_daemon(flags, 0, NULL, NULL, mbsp_dispatch_advance, server,
                            MHD_OPTION_EXTERNAL_LOGGER, note_complaint, &server->daemon,
                            MHD_OPTION_NOTIFY_CONNECTION, mbsp_connection_notify, server,
                            MHD_OPTION_NOTIFY_COMPLETED, mbsp_dispatch_complete, server,
                            MHD_OPTION_ARRAY, options, MHD_OPTION_END);
}

bool mbsp_daemon_start(struct mbsp_server *server, struct mbsp_error *error)
{
    struct mbsp_daemon *daemon = &server->daemon;
    if (listen(server->config.listener.socket, SOMAXCONN) != 0)
        return mbsp_fail(error, MBSP_EIO, "cannot listen on %s: %s",
                         server->config.listener.address, strerror(errno));
    daemon->handle = start_library(server);
    if (!daemon->handle)
        return mbsp_fail(error, MBSP_EIO, "cannot serve %s: %s",
                         server->config.tls_cert ? "with this certificate and key" : "HTTP",
                         daemon->complaint);
    int epoll = MHD_get_daemon_info(daemon->handle, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;
    int failure = uv_poll_init(&server->loop, &daemon->sockets, epoll);
    if (failure) {
        MHD_stop_daemon(daemon->handle);
        return mbsp_fail(error, MBSP_EIO, "cannot serve HTTP: %s", uv_strerror(failure));
    }
    uv_poll_start(&daemon->sockets, UV_READABLE, on_sockets_ready);
    uv_timer_init(&server->loop, &daemon->timeout);
    uv_prepare_init(&server->loop, &daemon->turn);
    daemon->turn.data = server;
    uv_prepare_start(&daemon->turn, take_turn);
    return true;
}
