#include "solvers/search/windows.h"

#include "core/array.h"
#include "core/clock.h"
#include "solvers/run/threads.h"
#include "solvers/search/anneal.h"

#include <math.h>
#include <string.h>

/* How long the threads work before they meet again, in seconds. */
static const double ROUND_SECONDS = 0.004;

/* A cut lies up to this part of a window away from the even one, so that trials differ in it. */
static const double CUT_JITTER = 0.04;

enum {
    MIN_WINDOW_SUPERSTEPS = 2
};

struct window {
    struct annealer annealer;
    struct trial trial; /* it borrows the start */
    struct fence fence;
    bool *computes; /* the fence's; NULL if there is only one thread */
};

struct windows {
    const struct mbsp_instance *instance;
    struct mbsp_random random;
    int thread_count, count; /* `count` windows are in the current trial */

    /* With several windows: the trial's start as a state holds it, and its cost. */
    struct mbsp_schedule start;
    double start_cost;

    /* The current round. */
    double progress, round_end;
    int batch;

    struct window at[];
};

struct windows *mbsp_windows_create(const struct mbsp_instance *instance, int threads,
                                    uint64_t seed)
{
    assert(threads >= 1);
    struct windows *windows = calloc(1, sizeof *windows + (size_t)threads * sizeof *windows->at);
    if (!windows)
        return NULL;
    windows->instance = instance;
    windows->random.state = seed;
    windows->thread_count = threads;
    for (int i = 0; i < threads; i++) {
        struct window *window = &windows->at[i];
        if (threads > 1)
            window->computes = mbsp_array((size_t)instance->dag->node_count, sizeof(bool));
        if (!mbsp_annealer_init(&window->annealer, instance,
                                i == 0 ? seed : mbsp_mix(seed + (uint64_t)i)) ||
            (threads > 1 && !window->computes)) {
            mbsp_windows_destroy(windows);
            return NULL;
        }
    }
    return windows;
}

void mbsp_windows_destroy(struct windows *windows)
{
    if (!windows)
        return;
    for (int i = 0; i < windows->thread_count; i++) {
        mbsp_annealer_release(&windows->at[i].annealer);
        free(windows->at[i].computes);
    }
    mbsp_schedule_release(&windows->start);
    free(windows);
}

/* Gives each window its supersteps, from the trial's active ones, and sets their number. */
static void cut_windows(struct windows *windows, const struct trial *trial)
{
    const struct mbsp_schedule *start = &trial->start;
    size_t begin = 0, end = start->count;
    while (begin < end && start->ops[begin].superstep < trial->first_active)
        begin++;
    while (end > begin && start->ops[end - 1].superstep > trial->last_active)
        end--;
    windows->count = 1;
    windows->at[0].fence.first = 0;
    for (int i = 1, last_cut = trial->first_active; i < windows->thread_count && end > begin; i++) {
        double place = i + CUT_JITTER * (2 * mbsp_random_unit(&windows->random) - 1);
        int cut =
            start->ops[begin + (size_t)(place / windows->thread_count * (double)(end - begin))]
                .superstep;
        if (cut - last_cut < MIN_WINDOW_SUPERSTEPS ||
            trial->last_active + 1 - cut < MIN_WINDOW_SUPERSTEPS)
            continue;
        windows->at[windows->count - 1].fence.last = cut - 1;
        windows->at[windows->count++].fence.first = last_cut = cut;
    }
    windows->at[windows->count - 1].fence.last = start->superstep_count;
}

static enum mbsp_slice_result start_window(void *context, int index, struct mbsp_error *error)
{
    struct windows *windows = context;
    struct window *window = &windows->at[index];
    struct trial *trial = &window->trial;
    memset(window->computes, 0, (size_t)windows->instance->dag->node_count * sizeof(bool));
    for (size_t i = 0; i < windows->start.count; i++) {
        const struct mbsp_op *op = &windows->start.ops[i];
        window->computes[op->node] |= op->kind == MBSP_OP_COMPUTE && fence_owns(&window->fence, op);
    }
    window->fence.computes = window->computes;
    trial->start = windows->start;
    trial->first_active = (int)fmax(trial->first_active, window->fence.first);
    trial->last_active = (int)fmin(trial->last_active, window->fence.last);
    trial->moves /= windows->count;
    bool ok = mbsp_annealer_start(&window->annealer, trial, error);
    window->annealer.fence = &window->fence;
    return ok ? MBSP_SLICE_PAUSED : MBSP_SLICE_FAILED;
}

/* The windows must agree on every detail of the start, so they import what a state has exported. A
 * start that overfills memory is left to one thread, since no window could mend the others. */
bool mbsp_windows_start(struct windows *windows, const struct trial *trial, double known_cost,
                        struct mbsp_error *error)
{
    struct annealer *first = &windows->at[0].annealer;
    first->known_cost = known_cost;
    cut_windows(windows, trial);
    if (!mbsp_annealer_start(first, trial, error))
        return false;
    if (!state_fits_memory(first->state))
        windows->count = 1;
    if (windows->count == 1)
        return true;

    if (!mbsp_annealer_snapshot(first, error) ||
        !mbsp_schedule_copy(&windows->start, &first->best, error))
        return false;
    windows->start.superstep_count = trial->start.superstep_count;
    windows->start_cost = first->best_cost;
    for (int i = 0; i < windows->count; i++)
        windows->at[i].trial = *trial;
    return mbsp_work_in_threads(windows->count, start_window, windows, error) != MBSP_SLICE_FAILED;
}

static enum mbsp_slice_result advance_window(void *context, int index, struct mbsp_error *error)
{
    struct windows *windows = context;
    do {
        if (!mbsp_annealer_advance(&windows->at[index].annealer, windows->progress, windows->batch,
                                   error))
            return MBSP_SLICE_FAILED;
    } while (mbsp_clock_seconds() < windows->round_end);
    return MBSP_SLICE_PAUSED;
}

bool mbsp_windows_advance(struct windows *windows, double progress, int moves,
                          struct mbsp_error *error)
{
    if (windows->count == 1)
        return mbsp_annealer_advance(&windows->at[0].annealer, progress, moves, error);
    windows->progress = progress;
    windows->batch = moves;
    windows->round_end = mbsp_clock_seconds() + ROUND_SECONDS;
    return mbsp_work_in_threads(windows->count, advance_window, windows, error) !=
           MBSP_SLICE_FAILED;
}

double mbsp_windows_moves(const struct windows *windows)
{
    double moves = 0;
    for (int i = 0; i < windows->count; i++)
        moves += (double)windows->at[i].annealer.moves;
    return moves;
}

bool mbsp_windows_finish(struct windows *windows, struct mbsp_error *error)
{
    for (int i = 0; i < windows->count; i++)
        if (!mbsp_annealer_snapshot(&windows->at[i].annealer, error))
            return false;
    return true;
}

double mbsp_windows_cost(const struct windows *windows)
{
    if (windows->count == 1)
        return windows->at[0].annealer.best_cost;
    double cost = windows->start_cost;
    for (int i = 0; i < windows->count; i++)
        cost -= fmax(0, windows->start_cost - windows->at[i].annealer.best_cost);
    return cost;
}

bool mbsp_windows_result(struct windows *windows, struct mbsp_schedule *schedule,
                         struct mbsp_error *error)
{
    assert(isfinite(mbsp_windows_cost(windows)));
    if (windows->count == 1)
        return mbsp_schedule_copy(schedule, &windows->at[0].annealer.best, error);
    mbsp_schedule_clear(schedule);
    for (const struct window *window = windows->at; window < windows->at + windows->count;
         window++) {
        const struct mbsp_schedule *source = window->annealer.best_cost < windows->start_cost
                                                 ? &window->annealer.best
                                                 : &windows->start;
        for (const struct mbsp_op *op = source->ops; op < source->ops + source->count; op++)
            if (fence_owns(&window->fence, op))
                mbsp_schedule_add(schedule, op->superstep, op->processor, op->kind, op->node);
    }
    return mbsp_schedule_sort(schedule, error);
}
