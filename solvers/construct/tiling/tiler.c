#include "solvers/construct/tiling/tiler.h"

#include "core/array.h"
#include "solvers/construct/tiling/block_moves.h"
#include "solvers/construct/tiling/race.h"
#include "solvers/construct/tiling/regrow.h"
#include "solvers/construct/tiling/sections.h"
#include "solvers/construct/tiling/tiling.h"
#include "solvers/run/threads.h"

#include <math.h>

/* Beside other solvers, the tiler leaves DAGs with fewer nodes than this to the search. */
static const int MIN_SHARED_NODES = 100;

/* The parts of the tiler's time or work at which the race and the sections must give way. */
static const double RACE_END = 0.4;
static const double SECTIONS_END = 0.9;

/* A gain of less than this part of the cost does not count as progress. */
static const double MIN_GAIN = 0.002;

/* Beside other solvers, the tiler takes at most this part of the time. The search needs many moves
 * for each node, so the tiler's part grows to the larger one as the seconds of all threads for each
 * node fall from AMPLE to SCARCE. */
static const double SMALL_TIME_PART = 0.15;
static const double LARGE_TIME_PART = 0.9;
static const double AMPLE_SECONDS_PER_NODE = 2e-3;
static const double SCARCE_SECONDS_PER_NODE = 2e-5;

/* Beside other solvers, it gives up at this part of its time if it has not beaten the incumbent
 * that it found. It first finishes the main guesses, unless they take more seconds than these. */
static const double PROBATION_END = 0.25;
static const double MAIN_GUESS_SECONDS = 10;

/* Offering a schedule takes about this part of the time of building it. */
static const double OFFER_RESERVE = 0.5;

enum {
    RACE_PATIENCE = 40,
    SECTION_PATIENCE = 20,
    /* Beside other solvers, the moves end after this many in a row without progress. */
    MOVE_PATIENCE = 50,
    /* Alone, they end after this many. */
    LONG_MOVE_PATIENCE = 5000,
};

enum attempt_kind {
    ATTEMPT_NONE,
    ATTEMPT_ENTRANT,
    ATTEMPT_SECTION,
    ATTEMPT_MOVE,
};

/* What one thread does next. */
struct attempt {
    enum attempt_kind kind;
    int index; /* of the entrant or the section */
    struct mbsp_random random;
    struct layout layout;
    double work;
};

struct tiler {
    struct mbsp_run *run;
    bool is_alone, is_prepared, is_done;
    double began, seconds; /* the tiler's time, on the run's clock */
    double deadline;       /* of the current slice */
    double cost_to_beat;   /* the incumbent's at the beginning */
    struct survey survey;
    struct sections sections;

    pthread_mutex_t lock; /* guards the rest */
    struct race race;
    struct layout best;
    struct mbsp_random random;
    int next_section;
    int vain_moves;       /* since the last progress */
    double progress_cost; /* the best cost at that time */
    double work;
    double longest_attempt; /* the seconds of the longest of the race's */
};

static double time_part(const struct mbsp_run *run, double seconds)
{
    double per_node = seconds * (double)run->options->threads / run->instance->dag->node_count;
    double scarcity = log(AMPLE_SECONDS_PER_NODE / per_node) /
                      log(AMPLE_SECONDS_PER_NODE / SCARCE_SECONDS_PER_NODE);
    return SMALL_TIME_PART + (LARGE_TIME_PART - SMALL_TIME_PART) * fmax(0, fmin(scarcity, 1));
}

static void *create_tiler(struct mbsp_run *run, struct mbsp_solver_params params,
                          struct mbsp_error *error)
{
    struct tiler *tiler = malloc(sizeof *tiler);
    if (!tiler) {
        mbsp_fail_memory(error);
        return NULL;
    }
    double now = mbsp_run_elapsed(run), left = fmax(run->options->time_limit - now, 0);
    *tiler = (struct tiler){
        .run = run,
        .is_alone = params.alone,
        .began = now,
        .seconds = params.alone ? left : left * time_part(run, left),
        .cost_to_beat = mbsp_run_progress(run).cost,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .best.cost = INFINITY,
        .random = {mbsp_mix((uint64_t)run->options->seed)},
        .progress_cost = INFINITY,
    };
    return tiler;
}

static void destroy_tiler(void *state)
{
    struct tiler *tiler = state;
    if (!tiler)
        return;
    mbsp_survey_release(&tiler->survey);
    free(tiler->sections.of_node);
    mbsp_layout_release(&tiler->best);
    pthread_mutex_destroy(&tiler->lock);
    free(tiler);
}

/* The time at which the tiler has used this part of its own. A work limit lifts such deadlines. */
static double time_at(const struct tiler *tiler, double part)
{
    return mbsp_run_has_work_limit(tiler->run) ? INFINITY : tiler->began + part * tiler->seconds;
}

/* The part of its work or its time that the tiler has used. An attempt that could not be offered
 * before the time limit is of no use, so the time is up a little earlier. */
static double used_part(const struct tiler *tiler)
{
    if (mbsp_run_has_work_limit(tiler->run))
        return (tiler->work + 1) / (double)(tiler->run->options->work_limit + 1);
    double now = mbsp_run_elapsed(tiler->run);
    if (now + (1 + OFFER_RESERVE) * tiler->longest_attempt > tiler->run->options->time_limit)
        return 1;
    return now < tiler->began + tiler->seconds ? (now - tiler->began) / tiler->seconds : 1;
}

static bool has_failed_probation(const struct tiler *tiler, double used)
{
    return !tiler->is_alone && tiler->best.cost >= tiler->cost_to_beat && used >= PROBATION_END &&
           (tiler->race.next_guess >= tiler->race.guesses.main_count ||
            (!mbsp_run_has_work_limit(tiler->run) && used * tiler->seconds > MAIN_GUESS_SECONDS));
}

/* The caller holds the lock. The race gives way early only if sections are waiting. */
static struct attempt choose_attempt(struct tiler *tiler)
{
    double used = used_part(tiler);
    bool has_layout = isfinite(tiler->best.cost);
    bool has_sections = tiler->sections.count > 1 && tiler->next_section < tiler->sections.count;
    struct attempt attempt = {.random = {mbsp_random_next(&tiler->random)}};
    if (used >= 1 || has_failed_probation(tiler, used))
        return attempt;
    if ((used < RACE_END || !has_sections || !has_layout) &&
        (attempt.index = mbsp_race_next(&tiler->race)) != NO_ENTRANT) {
        attempt.kind = ATTEMPT_ENTRANT;
        attempt.layout.settings = tiler->race.entrants[attempt.index].settings;
    } else if (has_layout && has_sections && used < SECTIONS_END) {
        attempt.kind = ATTEMPT_SECTION;
        attempt.index = tiler->next_section++;
    } else if (has_layout &&
               tiler->vain_moves < (tiler->is_alone ? LONG_MOVE_PATIENCE : MOVE_PATIENCE)) {
        attempt.kind = ATTEMPT_MOVE;
        tiler->vain_moves++;
    }
    return attempt;
}

/* Returns false when out of memory. */
static bool begin_attempt(struct tiler *tiler, struct attempt *attempt)
{
    pthread_mutex_lock(&tiler->lock);
    *attempt = choose_attempt(tiler);
    bool ok = attempt->kind < ATTEMPT_SECTION || mbsp_layout_copy(&attempt->layout, &tiler->best);
    pthread_mutex_unlock(&tiler->lock);
    attempt->layout.cost = INFINITY;
    attempt->work = tiler->survey.computed.count;
    return ok;
}

static bool regrow_section(const struct tiler *tiler, struct tiling_builder *builder,
                           struct attempt *attempt)
{
    struct mbsp_nodes computed = tiler->survey.computed;
    int *nodes = mbsp_array((size_t)computed.count, sizeof(int)), count = 0;
    builder->abandoned = false;
    for (int k = 0; nodes && k < computed.count; k++)
        if (tiler->sections.of_node[computed.at[k]] == attempt->index)
            nodes[count++] = computed.at[k];
    double end =
        RACE_END + (SECTIONS_END - RACE_END) * (attempt->index + 1) / tiler->sections.count;
    struct regrowth regrowth = {
        {nodes, count}, builder->processors, SECTION_PATIENCE, time_at(tiler, end)};
    bool ok = nodes && mbsp_regrow(builder, regrowth, &attempt->layout, &attempt->work);
    free(nodes);
    return ok;
}

static bool make_layout(const struct tiler *tiler, struct tiling_builder *builder,
                        struct attempt *attempt)
{
    if (attempt->kind == ATTEMPT_ENTRANT)
        return mbsp_lay_out(builder, attempt->layout.settings, &attempt->layout);
    if (attempt->kind == ATTEMPT_SECTION)
        return regrow_section(tiler, builder, attempt);
    return mbsp_move_blocks(builder, &attempt->random, &attempt->layout, &attempt->work);
}

static void end_attempt(struct tiler *tiler, struct attempt *attempt, double seconds)
{
    pthread_mutex_lock(&tiler->lock);
    if (attempt->kind == ATTEMPT_ENTRANT) {
        mbsp_race_record(&tiler->race, attempt->index, attempt->layout.cost);
        tiler->longest_attempt = fmax(tiler->longest_attempt, seconds);
    }
    if (attempt->layout.cost < (1 - MIN_GAIN) * tiler->progress_cost) {
        tiler->progress_cost = attempt->layout.cost;
        tiler->vain_moves = 0;
    }
    tiler->work += attempt->work;
    mbsp_layout_keep_cheaper(&tiler->best, &attempt->layout);
    pthread_mutex_unlock(&tiler->lock);
}

/* Makes one attempt, and offers its schedule if that beats the incumbent. */
static enum mbsp_slice_result make_attempt(struct tiler *tiler, struct tiling_builder *builder,
                                           struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    struct attempt attempt;
    double began = mbsp_run_elapsed(tiler->run);
    bool ok = begin_attempt(tiler, &attempt);
    if (attempt.kind == ATTEMPT_NONE)
        return MBSP_SLICE_EXHAUSTED;
    ok = ok && ((make_layout(tiler, builder, &attempt) &&
                 mbsp_schedule_layout(builder, &attempt.layout, schedule)) ||
                builder->abandoned);
    double cost = attempt.layout.cost;
    end_attempt(tiler, &attempt, mbsp_run_elapsed(tiler->run) - began);
    if (!ok) {
        mbsp_fail_memory(error);
    } else if (cost < mbsp_run_progress(tiler->run).cost) {
        mbsp_survey_restore_numbers(&tiler->survey, schedule);
        ok = mbsp_run_offer(tiler->run, schedule, error);
    }
    return ok ? MBSP_SLICE_PAUSED : MBSP_SLICE_FAILED;
}

static enum mbsp_slice_result run_thread(void *context, int index, struct mbsp_error *error)
{
    (void)index;
    struct tiler *tiler = context;
    struct tiling_builder builder;
    struct mbsp_schedule schedule = {0};
    enum mbsp_slice_result result = MBSP_SLICE_PAUSED;
    if (!mbsp_builder_init(&builder, tiler->run, time_at(tiler, 1), &tiler->survey)) {
        mbsp_fail_memory(error);
        result = MBSP_SLICE_FAILED;
    }
    while (result == MBSP_SLICE_PAUSED && mbsp_run_has_time(tiler->run, tiler->deadline))
        result = make_attempt(tiler, &builder, &schedule, error);
    mbsp_schedule_release(&schedule);
    mbsp_builder_release(&builder);
    return result;
}

static bool prepare(struct tiler *tiler)
{
    if (!mbsp_survey_init(&tiler->survey, tiler->run->instance) ||
        !mbsp_find_sections(&tiler->survey, &tiler->sections))
        return false;
    mbsp_race_init(&tiler->race, &tiler->survey, RACE_PATIENCE);
    tiler->is_prepared = true;
    return true;
}

static enum mbsp_slice_result run_slice(void *state, double deadline, struct mbsp_error *error)
{
    struct tiler *tiler = state;
    struct mbsp_run *run = tiler->run;
    if (tiler->is_done)
        return MBSP_SLICE_EXHAUSTED;
    if (!tiler->is_prepared && !prepare(tiler)) {
        mbsp_fail_memory(error);
        return MBSP_SLICE_FAILED;
    }
    tiler->deadline = deadline;
    int threads = mbsp_thread_count(run);
    double cost_before = tiler->best.cost;
    enum mbsp_slice_result result = mbsp_work_in_threads(threads, run_thread, tiler, error);
    /* Another thread's last attempt may have opened new ones. */
    if (result == MBSP_SLICE_EXHAUSTED && threads > 1 && tiler->best.cost < cost_before)
        return MBSP_SLICE_PAUSED;
    tiler->is_done = result == MBSP_SLICE_EXHAUSTED;
    if (tiler->is_alone && tiler->is_done && used_part(tiler) >= 1)
        mbsp_run_stop(run, mbsp_run_has_work_limit(run) ? MBSP_STOP_WORK : MBSP_STOP_TIME_LIMIT);
    return result;
}

/* A tiling saves transfers and barriers, so it is of no use where both are free. */
static bool suits(struct mbsp_run *run)
{
    const struct mbsp_instance *instance = run->instance;
    return instance->dag->node_count >= MIN_SHARED_NODES &&
           (instance->cost_model == MBSP_COST_SYNC || mbsp_time_to_move(instance, 1) > 0);
}

const struct mbsp_solver mbsp_solver_tiling = {
    .name = "tiling",
    .create = create_tiler,
    .run_slice = run_slice,
    .destroy = destroy_tiler,
    .suits = suits,
};
