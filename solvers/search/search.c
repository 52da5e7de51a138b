/* Runs one searcher per thread. */
#include "solvers/search/search.h"

#include "solvers/search/searcher.h"

#include <stdlib.h>

struct seat {
    struct searcher *searcher;
    double deadline;
    enum mbsp_slice_result turn;
    struct mbsp_error error;
    pthread_t thread;
    bool has_thread;
};

struct team {
    int count;
    struct seat seats[];
};

static void destroy_team(void *state)
{
    struct team *team = state;
    for (int i = 0; i < team->count; i++)
        mbsp_searcher_destroy(team->seats[i].searcher);
    free(team);
}

static void *create_team(struct mbsp_run *run, struct mbsp_solver_params params,
                         struct mbsp_error *error)
{
    (void)params;
    int count = (int)run->options->threads;
    if (count > 1 && run->options->work_limit >= 0) {
        mbsp_run_warn(run,
                      "with work_limit the search uses one thread, so that it repeats exactly");
        count = 1;
    }
    struct team *team = calloc(1, sizeof *team + (size_t)count * sizeof *team->seats);
    if (!team) {
        mbsp_fail_memory(error);
        return NULL;
    }
    for (; team->count < count; team->count++) {
        team->seats[team->count].searcher = mbsp_searcher_create(run, team->count, error);
        if (!team->seats[team->count].searcher) {
            destroy_team(team);
            return NULL;
        }
    }
    return team;
}

static void *work(void *argument)
{
    struct seat *seat = argument;
    seat->turn = mbsp_searcher_work(seat->searcher, seat->deadline, &seat->error);
    return NULL;
}

/* A searcher whose thread cannot be started sits the turn out. */
static enum mbsp_slice_result run_slice(void *state, double deadline, struct mbsp_error *error)
{
    struct team *team = state;
    for (int i = 0; i < team->count; i++) {
        struct seat *seat = &team->seats[i];
        seat->deadline = deadline;
        seat->has_thread = i > 0 && pthread_create(&seat->thread, NULL, work, seat) == 0;
    }
    work(&team->seats[0]);

    const struct seat *verdict = &team->seats[0];
    for (int i = 1; i < team->count; i++) {
        struct seat *seat = &team->seats[i];
        if (seat->has_thread && pthread_join(seat->thread, NULL) == 0 &&
            seat->turn == MBSP_SLICE_FAILED)
            verdict = seat;
    }
    *error = verdict->error;
    return verdict->turn;
}

const struct mbsp_solver mbsp_solver_search = {
    .name = "search",
    .create = create_team,
    .run_slice = run_slice,
    .destroy = destroy_team,
};
