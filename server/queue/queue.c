#include "server/queue/chores.h"
#include "server/queue/worker.h"
#include "server/store/maintenance.h"
#include "server/support/condition.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uv.h>

/* In seconds. */
static const double LONGEST_TICK = 0.5;
static const double STOP_PATIENCE = 4;

/* A worker in libuv's work queue. The loop thread makes and frees it. */
struct task {
    uv_work_t work;
    struct mbsp_queue *queue;
    struct mbsp_worker *worker;
    struct task *next;
};

struct mbsp_queue {
    struct mbsp_queue_config config;
    struct mbsp_subscriber subscriber;
    pthread_t thread;
    uv_async_t wake; /* any thread may send it until `stopping` is set */

    /* The loop thread's. */
    uv_loop_t loop;
    uv_timer_t timer;
    struct mbsp_chores chores;
    bool store_failing;

    pthread_mutex_t lock; /* guards the rest; never held while calling the store */
    pthread_cond_t ended;
    struct task *tasks;
    bool stopping, has_ended;
};

/* Needs the lock. A NULL id stands for every job. */
static void signal_workers(struct mbsp_queue *queue, const char *id, enum mbsp_signal signal)
{
    for (struct task *task = queue->tasks; task; task = task->next)
        if (!id || strcmp(id, mbsp_worker_job(task->worker)) == 0)
            mbsp_worker_signal(task->worker, signal);
}

static void on_change(void *context, enum mbsp_change change, const char *id)
{
    struct mbsp_queue *queue = context;
    if (change == MBSP_CHANGE_STARTED || change == MBSP_CHANGE_PROGRESS ||
        change == MBSP_CHANGE_ENDED)
        return;
    pthread_mutex_lock(&queue->lock);
    if (change != MBSP_CHANGE_QUEUED)
        signal_workers(queue, id, MBSP_SIGNAL_ORDERS);
    if (!queue->stopping && (change == MBSP_CHANGE_QUEUED || change == MBSP_CHANGE_UNKNOWN))
        uv_async_send(&queue->wake);
    pthread_mutex_unlock(&queue->lock);
}

/* None while the queue is stopping. */
static int count_free_workers(struct mbsp_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    int count = queue->stopping ? 0 : queue->config.workers;
    for (const struct task *task = queue->tasks; task; task = task->next)
        count -= mbsp_worker_share(task->worker);
    pthread_mutex_unlock(&queue->lock);
    return count;
}

static void destroy_task(struct task *task)
{
    if (task)
        mbsp_worker_destroy(task->worker);
    free(task);
}

static void work(uv_work_t *request)
{
    const struct task *task = request->data;
    mbsp_worker_run(task->worker);
}

static void after_work(uv_work_t *request, int status)
{
    (void)status;
    struct task *task = request->data;
    struct mbsp_queue *queue = task->queue;
    pthread_mutex_lock(&queue->lock);
    struct task **link = &queue->tasks;
    while (*link != task)
        link = &(*link)->next;
    *link = task->next;
    if (!queue->stopping)
        uv_async_send(&queue->wake);
    pthread_mutex_unlock(&queue->lock);
    destroy_task(task);
}

static void start_task(struct mbsp_queue *queue, struct task *task)
{
    task->queue = queue;
    task->work.data = task;
    pthread_mutex_lock(&queue->lock);
    task->next = queue->tasks;
    queue->tasks = task;
    if (queue->stopping)
        mbsp_worker_signal(task->worker, MBSP_SIGNAL_SHUTDOWN);
    pthread_mutex_unlock(&queue->lock);
    uv_queue_work(&queue->loop, &task->work, work, after_work);
}

/* The task is made before the claim, so that a claimed job never lacks one. */
static bool claim(struct mbsp_queue *queue, int free_workers, bool *claimed,
                  struct mbsp_error *error)
{
    const struct mbsp_queue_config *config = &queue->config;
    struct mbsp_claim_request offer = {config->workers, free_workers, config->lease,
                                       config->yield_after};
    struct mbsp_attempt attempt;
    struct task *task = calloc(1, sizeof *task);
    if (task)
        task->worker = mbsp_worker_create(config);
    bool ok = task && task->worker ? mbsp_store_claim(config->store, &offer, &attempt, error)
                                   : mbsp_fail_memory(error);
    *claimed = ok && *attempt.id;
    if (*claimed) {
        mbsp_worker_assign(task->worker, &attempt);
        start_task(queue, task);
    } else {
        destroy_task(task);
    }
    return ok;
}

static bool dispatch(struct mbsp_queue *queue, struct mbsp_error *error)
{
    bool claimed = true;
    for (int free_workers; claimed && (free_workers = count_free_workers(queue)) > 0;)
        if (!claim(queue, free_workers, &claimed, error))
            return false;
    return true;
}

/* The tick also dispatches, in case a notification was lost or a claim failed. */
static void on_tick(uv_timer_t *timer)
{
    struct mbsp_queue *queue = timer->data;
    const struct mbsp_queue_config *config = &queue->config;
    struct mbsp_error error;
    bool ok = mbsp_chores_run(&queue->chores, config, &error) && dispatch(queue, &error) &&
              (!queue->tasks || mbsp_store_order_yield(config->store, config->yield_after, &error));
    if (!ok && !queue->store_failing)
        mbsp_log(config->log, MBSP_LOG_WARNING, "store_failed", mbsp_log_text("error", error.text));
    if (ok && queue->store_failing)
        mbsp_log(config->log, MBSP_LOG_INFO, "store_recovered", mbsp_log_text("error", NULL));
    queue->store_failing = !ok;
}

/* With its handles closed, the loop ends when the last worker has. */
static void on_wake(uv_async_t *wake)
{
    struct mbsp_queue *queue = wake->data;
    struct mbsp_error error; /* the next tick meets it again */
    pthread_mutex_lock(&queue->lock);
    bool stopping = queue->stopping;
    pthread_mutex_unlock(&queue->lock);
    if (stopping) {
        uv_close((uv_handle_t *)&queue->wake, NULL);
        uv_close((uv_handle_t *)&queue->timer, NULL);
    } else {
        dispatch(queue, &error);
    }
}

static void *run_loop(void *context)
{
    struct mbsp_queue *queue = context;
    struct mbsp_error ignored; /* the announcement runs out by itself */
    uv_run(&queue->loop, UV_RUN_DEFAULT);
    mbsp_store_announce_workers(queue->config.store, 0, 0, &ignored);

    pthread_mutex_lock(&queue->lock);
    queue->has_ended = true;
    pthread_cond_signal(&queue->ended);
    pthread_mutex_unlock(&queue->lock);
    return NULL;
}

static void close_handle(uv_handle_t *handle, void *context)
{
    (void)context;
    uv_close(handle, NULL);
}

/* The loop is not running. */
static void destroy(struct mbsp_queue *queue)
{
    mbsp_store_unsubscribe(queue->config.store, &queue->subscriber);
    uv_walk(&queue->loop, close_handle, NULL);
    uv_run(&queue->loop, UV_RUN_DEFAULT);
    uv_loop_close(&queue->loop);
    pthread_cond_destroy(&queue->ended);
    pthread_mutex_destroy(&queue->lock);
    free(queue);
}

static bool start_loop(struct mbsp_queue *queue)
{
    const struct mbsp_queue_config *config = &queue->config;
    double tick = fmin(LONGEST_TICK, fmin(config->lease, config->yield_after) / 4);
    char pool_size[16];
    snprintf(pool_size, sizeof pool_size, "%d", config->workers);
    queue->wake.data = queue->timer.data = queue;
    if (setenv("UV_THREADPOOL_SIZE", pool_size, true) != 0 ||
        uv_async_init(&queue->loop, &queue->wake, on_wake) != 0 ||
        uv_timer_init(&queue->loop, &queue->timer) != 0 ||
        uv_timer_start(&queue->timer, on_tick, 0, (uint64_t)fmax(1000 * tick, 20)) != 0)
        return false;
    queue->subscriber = (struct mbsp_subscriber){.notify = on_change, .context = queue};
    mbsp_store_subscribe(config->store, &queue->subscriber);
    return pthread_create(&queue->thread, NULL, run_loop, queue) == 0;
}

struct mbsp_queue *mbsp_queue_start(const struct mbsp_queue_config *config,
                                    struct mbsp_error *error)
{
    struct mbsp_queue *queue = calloc(1, sizeof *queue);
    if (queue && uv_loop_init(&queue->loop) == 0) {
        queue->config = *config;
        pthread_mutex_init(&queue->lock, NULL);
        mbsp_condition_init(&queue->ended);
        if (start_loop(queue))
            return queue;
        destroy(queue);
    } else {
        free(queue);
    }
    mbsp_error_set(error, MBSP_EIO, "cannot start the queue: out of memory, threads or files");
    return NULL;
}

bool mbsp_queue_drain(struct mbsp_queue *queue)
{
    if (!queue)
        return true;
    double deadline = mbsp_clock_seconds() + STOP_PATIENCE;
    pthread_mutex_lock(&queue->lock);
    if (!queue->stopping) {
        queue->stopping = true;
        signal_workers(queue, NULL, MBSP_SIGNAL_SHUTDOWN);
        uv_async_send(&queue->wake);
    }
    while (!queue->has_ended && mbsp_condition_wait(&queue->ended, &queue->lock, deadline))
        continue;
    bool has_ended = queue->has_ended;
    pthread_mutex_unlock(&queue->lock);
    return has_ended;
}

bool mbsp_queue_stop(struct mbsp_queue *queue)
{
    if (!queue)
        return true;
    if (!mbsp_queue_drain(queue)) {
        pthread_detach(queue->thread);
        return false;
    }
    pthread_join(queue->thread, NULL);
    destroy(queue);
    return true;
}
