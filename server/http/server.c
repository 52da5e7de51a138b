#include "server/http/server.h"

#include "server/http/dispatch.h"
#include "server/http/routes/context.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    STOP_SECONDS = 4
};

static void on_change(void *context, enum mbsp_change change, const char *id)
{
    struct mbsp_server *server = context;
    mbsp_snapshots_note_change(&server->snapshots, change, id);
    if (mbsp_watch_mark(&server->watch, change, id))
        uv_async_send(&server->wakeup);
}

static void on_wakeup(uv_async_t *wakeup)
{
    struct mbsp_server *server = wakeup->data;
    struct mbsp_exchange *exchange = mbsp_lanes_take_done(&server->lanes);
    while (exchange) {
        struct mbsp_exchange *next = exchange->next_in_lane;
        mbsp_dispatch_continue(exchange);
        exchange = next;
    }
    mbsp_watch_wake(server);
}

static void *poll_sockets(void *argument)
{
    struct mbsp_server *server = argument;
    uv_run(&server->loop, UV_RUN_DEFAULT);
    return NULL;
}

static struct mbsp_server *create_server(const struct mbsp_server_config *config)
{
    struct mbsp_server *server = calloc(1, sizeof *server);
    if (!server || uv_loop_init(&server->loop) != 0) {
        free(server);
        return NULL;
    }
    if (uv_async_init(&server->loop, &server->wakeup, on_wakeup) != 0) {
        uv_loop_close(&server->loop);
        free(server);
        return NULL;
    }
    server->config = *config;
    server->wakeup.data = server;
    server->metrics.started_at = (double)time(NULL);
    pthread_mutex_init(&server->watch.lock, NULL);
    pthread_mutex_init(&server->access.lock, NULL);
    mbsp_snapshots_init(&server->snapshots);
    server->subscriber = (struct mbsp_subscriber){.notify = on_change, .context = server};
    mbsp_store_subscribe(config->store, &server->subscriber);
    return server;
}

/* The wake-up is closed last, when no other thread is left to send it. */
static void destroy_server(struct mbsp_server *server)
{
    mbsp_store_unsubscribe(server->config.store, &server->subscriber);
    mbsp_lanes_stop(&server->lanes);
    server->stopping = true;
    uv_close((uv_handle_t *)&server->wakeup, NULL);
    uv_run(&server->loop, UV_RUN_DEFAULT);
    uv_loop_close(&server->loop);
    mbsp_snapshots_release(&server->snapshots);
    pthread_mutex_destroy(&server->access.lock);
    pthread_mutex_destroy(&server->watch.lock);
    free(server);
}

static bool start_polling(struct mbsp_server *server, struct mbsp_error *error)
{
    int failure = pthread_create(&server->thread, NULL, poll_sockets, server);
    return !failure ||
           mbsp_fail(error, MBSP_EINTERNAL, "cannot start a thread: %s", strerror(failure));
}

struct mbsp_server *mbsp_server_start(const struct mbsp_server_config *config,
                                      struct mbsp_error *error)
{
    struct mbsp_server *server = create_server(config);
    if (!server) {
        mbsp_error_set(error, MBSP_ENOMEM, "too little memory, or too few files, to serve HTTP");
        return NULL;
    }
    if (mbsp_lanes_start(&server->lanes, config->limits.parse_memory, &server->wakeup, error) &&
        mbsp_daemon_start(server, error) && start_polling(server, error))
        return server;
    destroy_server(server);
    return NULL;
}

void mbsp_server_begin_stop(struct mbsp_server *server)
{
    clock_gettime(CLOCK_REALTIME, &server->stop_deadline);
    server->stop_deadline.tv_sec += STOP_SECONDS;
    server->stopping = true;
    uv_async_send(&server->wakeup);
}

bool mbsp_server_finish_stop(struct mbsp_server *server)
{
    if (pthread_timedjoin_np(server->thread, NULL, &server->stop_deadline) != 0)
        return false;
    destroy_server(server);
    return true;
}
