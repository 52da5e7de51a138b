#include "server/http/server.h"

#include "server/http/dispatch.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

/* How long after mbsp_server_begin_stop the I/O thread must have ended. */
static const time_t STOP_SECONDS = 4;

/* No other module sees this struct. Each part is given pointers to just the parts that it uses. */
struct mbsp_server {
    struct mbsp_server_config config;

    struct mbsp_event_loop loop;
    struct mbsp_connections connections;
    struct mbsp_daemon daemon;
    struct mbsp_handler_pools pools;
    struct mbsp_buffer_budget buffer_budget;
    struct mbsp_access access;
    struct mbsp_status_cache status_cache;
    struct mbsp_waiters waiters;
    struct mbsp_request_metrics request_metrics;
    struct mbsp_route_context route_context;
    struct mbsp_dispatcher dispatcher;

    struct mbsp_subscriber subscriber; /* to the store's changes */
    pthread_t io_thread;
    struct timespec stop_deadline; /* on CLOCK_REALTIME, which pthread_timedjoin_np uses */
};

/* The store calls this on any thread. The cache is told first, so that a request which wakes
 * because of the change cannot find the old status there. */
static void on_store_change(void *context, enum mbsp_change change, const char *id)
{
    struct mbsp_server *server = context;
    mbsp_status_cache_note_change(&server->status_cache, change, id);
    if (mbsp_waiters_note_change(&server->waiters, change, id))
        mbsp_event_loop_wake(&server->loop);
}

/* Runs on the I/O thread after a handler has finished, a job has changed, or the stop has begun. */
static void on_wakeup(uv_async_t *wakeup)
{
    struct mbsp_server *server = wakeup->data;
    mbsp_dispatch_finished(&server->dispatcher);
    mbsp_waiters_wake(&server->waiters);
}

/* Initialises the parts that cannot fail, and connects them. */
static void init_parts(struct mbsp_server *server)
{
    const struct mbsp_server_config *config = &server->config;
    server->connections.loop = &server->loop;
    server->connections.idle_timeout = config->limits.idle_timeout;
    server->buffer_budget.limit = config->limits.buffer_memory;
    mbsp_access_init(&server->access, config->store,
                     (struct mbsp_own_hosts){.listens_on_loopback = config->listener.loopback,
                                             .names = config->allowed_hosts});
    mbsp_status_cache_init(&server->status_cache, config->store, config->store_is_shared);
    mbsp_waiters_init(&server->waiters, &server->loop, &server->pools, config->limits.waiting);
    server->route_context = (struct mbsp_route_context){
        .store = config->store,
        .access = &server->access,
        .status_cache = &server->status_cache,
        .request_metrics = &server->request_metrics,
        .open_connections = &server->connections.open,
        .waiting_requests = &server->waiters.count,
        .started_at = (double)time(NULL),
    };
    server->dispatcher = (struct mbsp_dispatcher){
        .loop = &server->loop,
        .pools = &server->pools,
        .waiters = &server->waiters,
        .limits = &config->limits,
        .log = config->log,
        .buffer_budget = &server->buffer_budget,
        .context = &server->route_context,
    };
}

static struct mbsp_server *create_server(const struct mbsp_server_config *config)
{
    struct mbsp_server *server = calloc(1, sizeof *server);
    if (!server || !mbsp_event_loop_init(&server->loop, on_wakeup, server)) {
        free(server);
        return NULL;
    }
    server->config = *config;
    init_parts(server);
    server->subscriber = (struct mbsp_subscriber){.notify = on_store_change, .context = server};
    mbsp_store_subscribe(config->store, &server->subscriber);
    return server;
}

/* The I/O thread has ended, or was never started. The store and the pools wake the loop from other
 * threads, so both are cut off before the loop is released. Releasing it also stops the daemon. */
static void destroy_server(struct mbsp_server *server)
{
    mbsp_store_unsubscribe(server->config.store, &server->subscriber);
    mbsp_handler_pools_stop(&server->pools);
    mbsp_event_loop_release(&server->loop);
    mbsp_status_cache_release(&server->status_cache);
    mbsp_access_release(&server->access);
    mbsp_waiters_release(&server->waiters);
    free(server);
}

static bool start_daemon(struct mbsp_server *server, struct mbsp_error *error)
{
    const struct mbsp_daemon_config config = {
        .listener = &server->config.listener,
        .tls_cert = server->config.tls_cert,
        .tls_key = server->config.tls_key,
        .max_connections = server->config.limits.connections,
        .requests = mbsp_dispatch_callbacks(&server->dispatcher),
    };
    return mbsp_daemon_start(&server->daemon, &config, &server->connections, error);
}

static void *run_io_thread(void *argument)
{
    struct mbsp_event_loop *loop = argument;
    uv_run(&loop->uv, UV_RUN_DEFAULT);
    return NULL;
}

static bool start_io_thread(struct mbsp_server *server, struct mbsp_error *error)
{
    int failure = pthread_create(&server->io_thread, NULL, run_io_thread, &server->loop);
    return !failure ||
           mbsp_fail(error, MBSP_EINTERNAL, "cannot start a thread: %s", strerror(failure));
}

struct mbsp_server *mbsp_server_start(const struct mbsp_server_config *config,
                                      struct mbsp_error *error)
{
    struct mbsp_server *server = create_server(config);
    if (!server) {
        mbsp_error_set(error, MBSP_ENOMEM,
                       "too little memory, or too few file descriptors, to serve HTTP");
        return NULL;
    }
    if (mbsp_handler_pools_start(&server->pools, config->limits.parse_memory, &server->loop,
                                 error) &&
        start_daemon(server, error) && start_io_thread(server, error))
        return server;
    destroy_server(server);
    return NULL;
}

void mbsp_server_begin_stop(struct mbsp_server *server)
{
    clock_gettime(CLOCK_REALTIME, &server->stop_deadline);
    server->stop_deadline.tv_sec += STOP_SECONDS;
    server->loop.stopping = true; /* an atomic */
    mbsp_event_loop_wake(&server->loop);
}

bool mbsp_server_finish_stop(struct mbsp_server *server)
{
    if (pthread_timedjoin_np(server->io_thread, NULL, &server->stop_deadline) != 0)
        return false;
    destroy_server(server);
    return true;
}
