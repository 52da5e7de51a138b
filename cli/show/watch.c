#include "cli/show/watch.h"

#include "cli/show/progress_line.h"
#include "cli/show/terminal.h"
#include "core/clock.h"

#include <math.h>
#include <pthread.h>
#include <time.h>

static const long TICK_NANOSECONDS = 100000000;

/* The solver only leaves its news here. A thread of the watch shows them, so that the clock on the
 * line runs on between improvements. */
struct watch {
    pthread_mutex_t lock;
    pthread_cond_t ended;
    bool has_ended;
    struct mbsp_standing standing;
    struct mbsp_progress_line line;
    struct mbsp_names *warnings;
};

static void on_progress(void *context, const struct mbsp_progress *progress)
{
    struct watch *watch = context;
    pthread_mutex_lock(&watch->lock);
    watch->standing = (struct mbsp_standing){.cost = progress->cost,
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

/* False once the run has ended. */
static bool await_tick(struct watch *watch)
{
    struct timespec tick;
    clock_gettime(CLOCK_REALTIME, &tick);
    tick.tv_nsec += TICK_NANOSECONDS;
    tick.tv_sec += tick.tv_nsec / 1000000000;
    tick.tv_nsec %= 1000000000;
    if (!watch->has_ended)
        pthread_cond_timedwait(&watch->ended, &watch->lock, &tick);
    return !watch->has_ended;
}

static void *keep_showing(void *context)
{
    struct watch *watch = context;
    double start = mbsp_clock_seconds();
    pthread_mutex_lock(&watch->lock);
    while (await_tick(watch)) {
        watch->standing.elapsed = mbsp_clock_seconds() - start;
        mbsp_progress_line_show(&watch->line, &watch->standing);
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
                          .standing = {.cost = NAN, .stage = "starting"},
                          .line = mbsp_progress_line(quiet),
                          .warnings = warnings};
    request.observer = (struct mbsp_observer){.context = &watch,
                                              .on_incumbent = on_incumbent,
                                              .on_progress = on_progress,
                                              .on_warning = on_warning};
    pthread_t thread;
    bool is_shown = !quiet && pthread_create(&thread, NULL, keep_showing, &watch) == 0;
    bool ok = mbsp_solve(&request, result, error);

    pthread_mutex_lock(&watch.lock);
    watch.has_ended = true;
    pthread_cond_signal(&watch.ended);
    pthread_mutex_unlock(&watch.lock);
    if (is_shown)
        pthread_join(thread, NULL);
    return ok;
}
