/* The queue's loop thread. It runs a libuv loop, which has work to do on two occasions:
 *
 *   - A wake-up comes when a job has been queued, or an attempt of this process has ended. The
 *     thread then claims jobs until no worker is free or no job fits. Each claimed job gets a
 *     supervisor, which runs in libuv's thread pool.
 *   - A timer ticks at least twice a second. The thread then does the store's maintenance, claims
 *     jobs as above, and orders a job to yield if some owner is starved.
 *
 * The queue subscribes to the store's changes. They cause the wake-ups, and they alert a supervisor
 * whose job has a stop order or was deleted. */
#include "server/queue/queue.h"

#include "server/queue/maintenance.h"
#include "server/queue/supervisor.h"
#include "server/store/maintenance.h"
#include "server/support/condition.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uv.h>

/* The timer ticks this many times within a lease or within `yield_after`, whichever is shorter. */
static const double TICKS_PER_PERIOD = 4;

/* The least seconds between two ticks. */
static const double SHORTEST_TICK = 0.02;

/* The most seconds between two ticks. */
static const double LONGEST_TICK = 0.5;

/* The seconds for which mbsp_queue_drain waits for the attempts to end. */
static const double DRAIN_TIMEOUT = 4;

/* One attempt's supervisor, as a request to libuv's thread pool. The loop thread creates and frees
 * it. */
struct task {
    uv_work_t work;
    struct mbsp_queue *queue;
    struct mbsp_supervisor *supervisor;
    struct task *next;
};

struct mbsp_queue {
    struct mbsp_queue_config config;
    struct mbsp_subscriber subscriber;
    pthread_t thread;
    uv_async_t wake; /* any thread may send it until `stopping` is set */

    /* Only the loop thread uses these. */
    uv_loop_t loop;
    uv_timer_t timer;
    struct mbsp_maintenance maintenance;
    bool store_failing; /* the last tick failed, and that has been logged */

    pthread_mutex_t lock; /* guards the rest; never held while calling the store */
    pthread_cond_t ended; /* signalled when `has_ended` is set */
    struct task *tasks; /* only the loop thread changes it, so that may read it without the lock */
    bool stopping;      /* draining has begun */
    bool has_ended;     /* the loop thread has done all its work */
};

/* Signals the supervisors of the job `id`, or all if `id` is NULL. The caller holds the lock. */
static void signal_supervisors(struct mbsp_queue *queue, const char *id,
                               enum mbsp_mailbox_signal signal)
{
    for (struct task *task = queue->tasks; task; task = task->next)
        if (!id || strcmp(id, mbsp_supervisor_job_id(task->supervisor)) == 0)
            mbsp_supervisor_signal(task->supervisor, signal);
}

/* The store calls this on any thread. After MBSP_CHANGE_UNKNOWN anything may have happened, so all
 * supervisors are alerted and the loop is woken too. */
static void on_change(void *context, enum mbsp_change change, const char *id)
{
    struct mbsp_queue *queue = context;
    if (change == MBSP_CHANGE_STARTED || change == MBSP_CHANGE_PROGRESS ||
        change == MBSP_CHANGE_ENDED)
        return;
    pthread_mutex_lock(&queue->lock);
    if (change != MBSP_CHANGE_QUEUED)
        signal_supervisors(queue, id, MBSP_SIGNAL_STOP_ORDER);
    if (!queue->stopping && (change == MBSP_CHANGE_QUEUED || change == MBSP_CHANGE_UNKNOWN))
        uv_async_send(&queue->wake);
    pthread_mutex_unlock(&queue->lock);
}

/* The result is 0 or less once the queue is stopping, so that nothing more is claimed. */
static int count_free_workers(struct mbsp_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    int count = queue->stopping ? 0 : queue->config.workers;
    for (const struct task *task = queue->tasks; task; task = task->next)
        count -= mbsp_supervisor_busy_workers(task->supervisor);
    pthread_mutex_unlock(&queue->lock);
    return count;
}

static void destroy_task(struct task *task)
{
    if (task)
        mbsp_supervisor_destroy(task->supervisor);
    free(task);
}

/* Runs on a thread of libuv's pool. */
static void run_task(uv_work_t *request)
{
    const struct task *task = request->data;
    mbsp_supervisor_run(task->supervisor);
}

/* Runs on the loop thread after run_task. It wakes the loop, since workers have become free. */
static void finish_task(uv_work_t *request, int status)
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
    if (queue->stopping) /* draining began during the claim, and missed this task */
        mbsp_supervisor_signal(task->supervisor, MBSP_SIGNAL_SHUTDOWN);
    pthread_mutex_unlock(&queue->lock);
    uv_queue_work(&queue->loop, &task->work, run_task, finish_task);
}

/* Claims one job, if there is one, and starts its supervisor. The task is allocated first, so that
 * running out of memory cannot leave a claimed job without a supervisor. */
static bool claim_one(struct mbsp_queue *queue, int free_workers, bool *claimed,
                      struct mbsp_error *error)
{
    const struct mbsp_queue_config *config = &queue->config;
    struct mbsp_claim_request request = {.workers = config->workers,
                                         .free_workers = free_workers,
                                         .lease = config->lease,
                                         .yield_after = config->yield_after};
    struct mbsp_attempt attempt;
    struct task *task = calloc(1, sizeof *task);
    if (task)
        task->supervisor = mbsp_supervisor_create(config);
    bool ok = task && task->supervisor ? mbsp_store_claim(config->store, &request, &attempt, error)
                                       : mbsp_fail_memory(error);
    *claimed = ok && *attempt.id;
    if (*claimed) {
        mbsp_supervisor_assign(task->supervisor, &attempt);
        start_task(queue, task);
    } else {
        destroy_task(task);
    }
    return ok;
}

/* Claims jobs until no worker is free, or the store has no job for those that are. */
static bool claim_jobs(struct mbsp_queue *queue, struct mbsp_error *error)
{
    bool claimed = true;
    for (int free_workers; claimed && (free_workers = count_free_workers(queue)) > 0;)
        if (!claim_one(queue, free_workers, &claimed, error))
            return false;
    return true;
}

/* A tick claims jobs too, in case a notification was lost or an earlier claim failed. Only a
 * process that is running jobs orders yields. */
static void on_tick(uv_timer_t *timer)
{
    struct mbsp_queue *queue = timer->data;
    const struct mbsp_queue_config *config = &queue->config;
    struct mbsp_error error;
    bool ok = mbsp_maintenance_run(&queue->maintenance, config, &error) &&
              claim_jobs(queue, &error) &&
              (!queue->tasks || mbsp_store_order_yield(config->store, config->yield_after, &error));
    if (!ok && !queue->store_failing)
        mbsp_log(config->log, MBSP_LOG_WARNING, "store_failed", mbsp_log_text("error", error.text));
    if (ok && queue->store_failing)
        mbsp_log(config->log, MBSP_LOG_INFO, "store_recovered", mbsp_log_text("error", NULL));
    queue->store_failing = !ok;
}

/* Once the queue is stopping, this closes the loop's handles. The loop then ends as soon as the
 * last task has finished. */
static void on_wake(uv_async_t *wake)
{
    struct mbsp_queue *queue = wake->data;
    struct mbsp_error ignored; /* the next tick tries again, and logs a failure */
    pthread_mutex_lock(&queue->lock);
    bool stopping = queue->stopping;
    pthread_mutex_unlock(&queue->lock);
    if (stopping) {
        uv_close((uv_handle_t *)&queue->wake, NULL);
        uv_close((uv_handle_t *)&queue->timer, NULL);
    } else {
        claim_jobs(queue, &ignored);
    }
}

/* The loop thread's main function. At the end it takes this process's workers out of the store's
 * counts. */
static void *run_loop(void *context)
{
    struct mbsp_queue *queue = context;
    struct mbsp_error ignored; /* if withdrawing fails, the announcement runs out by itself */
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

/* The loop thread must have ended, or never have started. The loop is run once more here, because
 * libuv finishes closing handles only inside it. */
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

static uint64_t tick_milliseconds(const struct mbsp_queue_config *config)
{
    double seconds = fmin(config->lease, config->yield_after) / TICKS_PER_PERIOD;
    return (uint64_t)(1000 * fmax(SHORTEST_TICK, fmin(seconds, LONGEST_TICK)));
}

/* Each attempt takes up at least one worker, so a pool with a thread for each worker can run all
 * the supervisors at once. */
static bool start_loop(struct mbsp_queue *queue)
{
    const struct mbsp_queue_config *config = &queue->config;
    char pool_size[16];
    snprintf(pool_size, sizeof pool_size, "%d", config->workers);
    queue->wake.data = queue->timer.data = queue;
    if (setenv("UV_THREADPOOL_SIZE", pool_size, true) != 0 ||
        uv_async_init(&queue->loop, &queue->wake, on_wake) != 0 ||
        uv_timer_init(&queue->loop, &queue->timer) != 0 ||
        uv_timer_start(&queue->timer, on_tick, 0, tick_milliseconds(config)) != 0)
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
    double deadline = mbsp_clock_seconds() + DRAIN_TIMEOUT;
    pthread_mutex_lock(&queue->lock);
    if (!queue->stopping) {
        queue->stopping = true;
        signal_supervisors(queue, NULL, MBSP_SIGNAL_SHUTDOWN);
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
