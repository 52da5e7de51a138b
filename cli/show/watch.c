#include "cli/show/watch.h"

#include "cli/show/progress_line.h"
#include "cli/show/terminal.h"
#include "core/clock.h"

#include <math.h>
#include <pthread.h>
#include <time.h>

static const long NANOSECONDS_PER_SECOND = 1000000000;

/* The time between two updates of the progress line: a tenth of a second. */
static const long TICK_NANOSECONDS = 100000000;

/* What the solver's threads share with the thread that draws the line. */
struct watch {
    pthread_mutex_t lock; /* protects the other fields, and printing */
    pthread_cond_t ended; /* signalled when `has_ended` is set */
    bool has_ended;
    struct mbsp_progress_values values;
    struct mbsp_progress_line line;
    struct mbsp_names *warnings;
};

static void on_progress(void *context, const struct mbsp_progress *progress)
{
    struct watch *watch = context;
    pthread_mutex_lock(&watch->lock);
    watch->values = (struct mbsp_progress_values){.annotations = watch->values.annotations,
                                                  .cost = progress->cost,
                                                  .baseline_cost = progress->baseline_cost,
                                                  .lower_bound = progress->lower_bound,
                                                  .stage = progress->stage ? progress->stage : ""};
    pthread_mutex_unlock(&watch->lock);
}

static void on_incumbent(void *context, const struct mbsp_schedule *schedule,
                         const struct mbsp_progress *progress)
{
    (void)schedule;
    on_progress(context, progress);
}

static void on_warning(void *context, const char *text)
{
    struct watch *watch = context;
    pthread_mutex_lock(&watch->lock);
    mbsp_progress_line_clear(&watch->line);
    mbsp_print_warning(text);
    mbsp_names_intern(watch->warnings, text);
    pthread_mutex_unlock(&watch->lock);
}

/* Sleeps for one tick, or until the run ends, in which case it returns false. The caller holds the
 * lock, which is released during the sleep. */
static bool await_tick(struct watch *watch)
{
    struct timespec tick;
    clock_gettime(CLOCK_REALTIME, &tick);
    tick.tv_nsec += TICK_NANOSECONDS;
    tick.tv_sec += tick.tv_nsec / NANOSECONDS_PER_SECOND;
    tick.tv_nsec %= NANOSECONDS_PER_SECOND;
    if (!watch->has_ended)
        pthread_cond_timedwait(&watch->ended, &watch->lock, &tick);
    return !watch->has_ended;
}

/* The body of the drawing thread. */
static void *draw_until_ended(void *context)
{
    struct watch *watch = context;
    double start = mbsp_clock_seconds();
    pthread_mutex_lock(&watch->lock);
    while (await_tick(watch)) {
        watch->values.elapsed = mbsp_clock_seconds() - start;
        mbsp_progress_line_show(&watch->line, &watch->values);
    }
    mbsp_progress_line_clear(&watch->line);
    pthread_mutex_unlock(&watch->lock);
    return NULL;
}

bool mbsp_solve_watched(struct mbsp_request request, bool quiet, struct mbsp_names *warnings,
                        struct mbsp_result *result, struct mbsp_error *error)
{
    struct watch watch = {.lock = PTHREAD_MUTEX_INITIALIZER,
                          .ended = PTHREAD_COND_INITIALIZER,
                          .values = {.cost = NAN,
                                     .stage = "starting",
                                     .annotations = request.instance->dag->annotations},
                          .line = mbsp_progress_line_init(quiet),
                          .warnings = warnings};
    request.observer = (struct mbsp_observer){.context = &watch,
                                              .on_incumbent = on_incumbent,
                                              .on_progress = on_progress,
                                              .on_warning = on_warning};
    /* If no thread can be started, the job is still solved, only without a progress line. */
    pthread_t thread;
    bool has_thread = !quiet && pthread_create(&thread, NULL, draw_until_ended, &watch) == 0;
    bool ok = mbsp_solve(&request, result, error);

    pthread_mutex_lock(&watch.lock);
    watch.has_ended = true;
    pthread_cond_signal(&watch.ended);
    pthread_mutex_unlock(&watch.lock);
    if (has_thread)
        pthread_join(thread, NULL);
    return ok;
}
