#include "server/http/transport/daemon.h"

#include "core/clock.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* How long a stopping server waits for requests that are still being received or sent. */
static const double DRAIN_SECONDS = 2;

/* How often a stopping server checks whether that time is up. */
static const double DRAIN_CHECK_SECONDS = 0.2;

/* The library's timeout is this much longer than --idle-timeout, so that our own timers fire first.
 * What remains for the library is to drop a client that does not read its reply. */
static const intptr_t LIBRARY_TIMEOUT_MARGIN_SECONDS = 2;

/* The library's logger. Only its first message is kept, to explain a failed start. Later ones are
 * about single clients, whose requests our own log shows anyway. */
__attribute__((format(printf, 2, 0))) static void
keep_first_error(void *closure, const char *format, va_list arguments)
{
    struct mbsp_daemon *daemon = closure;
    if (*daemon->first_error)
        return;
    vsnprintf(daemon->first_error, sizeof daemon->first_error, format, arguments);
    daemon->first_error[strcspn(daemon->first_error, "\n")] = '\0';
}

/* These two callbacks exist only to end the loop's sleep. run_library then does the work. */
static void on_sockets_ready(uv_poll_t *sockets, int status, int events)
{
    (void)sockets, (void)status, (void)events;
}

static void on_timeout(uv_timer_t *timer)
{
    (void)timer;
}

/* Stops accepting connections, and stops the library as soon as no request is open or DRAIN_SECONDS
 * have passed. Suspended connections are waited for without a limit, because the library must not
 * be stopped while it has any. */
static void drain(struct mbsp_daemon *daemon)
{
    const struct mbsp_connections *connections = daemon->connections;
    if (daemon->draining_since == 0) {
        daemon->draining_since = mbsp_clock_seconds();
        close(MHD_quiesce_daemon(daemon->handle));
    }
    bool overdue = mbsp_clock_seconds() > daemon->draining_since + DRAIN_SECONDS;
    if (connections->suspended > 0 || (connections->with_request > 0 && !overdue))
        return;
    uv_close((uv_handle_t *)&daemon->sockets, NULL);
    uv_close((uv_handle_t *)&daemon->before_sleep, NULL);
    uv_close((uv_handle_t *)&daemon->timeout, NULL);
    MHD_stop_daemon(daemon->handle);
    /* Other threads may still send the wake-up, so it stays open. It only ceases to keep the loop
     * running. */
    uv_unref((uv_handle_t *)&connections->loop->wakeup);
}

/* Lets the library do all that it can without blocking, and sets the timer for its next timeout. */
static void run_library(uv_prepare_t *before_sleep)
{
    struct mbsp_daemon *daemon = before_sleep->data;
    const struct mbsp_event_loop *loop = daemon->connections->loop;
    MHD_run(daemon->handle);

    MHD_UNSIGNED_LONG_LONG milliseconds;
    if (MHD_get_timeout(daemon->handle, &milliseconds) != MHD_YES)
        milliseconds = UINT32_MAX; /* it has no timeout pending */
    if (loop->stopping && milliseconds > mbsp_timer_milliseconds(DRAIN_CHECK_SECONDS))
        milliseconds = mbsp_timer_milliseconds(DRAIN_CHECK_SECONDS);
    uv_timer_start(&daemon->timeout, on_timeout, milliseconds, 0);
    if (loop->stopping)
        drain(daemon);
}

static struct MHD_Daemon *start_library(struct mbsp_daemon *daemon,
                                        const struct mbsp_daemon_config *config)
{
    const struct mbsp_request_callbacks *requests = &config->requests;
    intptr_t timeout = (intptr_t)daemon->connections->idle_timeout + LIBRARY_TIMEOUT_MARGIN_SECONDS;
    struct MHD_OptionItem tls[] = {
        {MHD_OPTION_HTTPS_MEM_CERT, 0, (void *)config->tls_cert},
        {MHD_OPTION_HTTPS_MEM_KEY, 0, (void *)config->tls_key},
        {MHD_OPTION_HTTPS_PRIORITIES, 0, "NORMAL:-VERS-ALL:+VERS-TLS1.3:+VERS-TLS1.2"},
        {MHD_OPTION_END, 0, NULL},
    };
    struct MHD_OptionItem options[] = {
        {MHD_OPTION_LISTEN_SOCKET, config->listener->socket, NULL},
        {MHD_OPTION_SIGPIPE_HANDLED_BY_APP, 1, NULL},
        {MHD_OPTION_CONNECTION_LIMIT, config->max_connections, NULL},
        {MHD_OPTION_CONNECTION_TIMEOUT, timeout, NULL},
        {config->tls_cert ? MHD_OPTION_ARRAY : MHD_OPTION_END, 0, tls},
        {MHD_OPTION_END, 0, NULL},
    };
    unsigned flags = MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME | MHD_USE_ERROR_LOG |
                     (config->tls_cert ? MHD_USE_TLS : 0);
    return MHD_start_daemon(flags, 0, NULL, NULL, requests->on_progress, requests->closure,
                            MHD_OPTION_EXTERNAL_LOGGER, keep_first_error, daemon,
                            MHD_OPTION_NOTIFY_CONNECTION, mbsp_connection_notify,
                            daemon->connections, MHD_OPTION_NOTIFY_COMPLETED, requests->on_complete,
                            requests->closure, MHD_OPTION_ARRAY, options, MHD_OPTION_END);
}

static bool attach_to_loop(struct mbsp_daemon *daemon, uv_loop_t *loop, struct mbsp_error *error)
{
    int epoll = MHD_get_daemon_info(daemon->handle, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;
    int failure = uv_poll_init(loop, &daemon->sockets, epoll);
    if (failure)
        return mbsp_fail(error, MBSP_EIO, "cannot serve HTTP: %s", uv_strerror(failure));
    uv_poll_start(&daemon->sockets, UV_READABLE, on_sockets_ready);
    uv_timer_init(loop, &daemon->timeout);
    uv_prepare_init(loop, &daemon->before_sleep);
    daemon->before_sleep.data = daemon;
    uv_prepare_start(&daemon->before_sleep, run_library);
    return true;
}

bool mbsp_daemon_start(struct mbsp_daemon *daemon, const struct mbsp_daemon_config *config,
                       struct mbsp_connections *connections, struct mbsp_error *error)
{
    if (listen(config->listener->socket, SOMAXCONN) != 0)
        return mbsp_fail(error, MBSP_EIO, "cannot listen on %s: %s", config->listener->address,
                         strerror(errno));
    daemon->connections = connections;
    daemon->handle = start_library(daemon, config);
    if (!daemon->handle)
        return mbsp_fail(error, MBSP_EIO, "cannot serve %s: %s",
                         config->tls_cert ? "with this certificate and key" : "HTTP",
                         daemon->first_error);
    if (attach_to_loop(daemon, &connections->loop->uv, error))
        return true;
    MHD_stop_daemon(daemon->handle);
    return false;
}
