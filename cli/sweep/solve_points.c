#include "cli/sweep/solve_points.h"

#include "cli/client/remote_job.h"
#include "cli/client/url_path.h"
#include "cli/io/interrupt.h"
#include "cli/show/document.h"
#include "cli/show/watch.h"
#include "core/array.h"
#include "core/renumber.h"

#include <math.h>

/* Replaces `schedule` with that of the point `start`, on the machine of `job`. */
static bool take_start(const struct mbsp_grid *grid, const struct mbsp_point *start,
                       const struct mbsp_schedule *schedules, const struct mbsp_job *job,
                       struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    const struct mbsp_job earlier = mbsp_grid_job_at(grid, start);
    return mbsp_schedule_copy(schedule, &schedules[(start - grid->points) % grid->memory.count],
                              error) &&
           mbsp_schedule_change_machine(schedule, &earlier.instance.architecture,
                                        &job->instance.architecture, error);
}

/* `schedules` has one for each memory: that of the latest point with this memory. Those are the
 * only ones from which a later point can start. */
static bool solve_here(struct mbsp_grid *grid, int index, struct mbsp_schedule *schedules,
                       const atomic_bool *interrupt, bool quiet, struct mbsp_error *error)
{
    struct mbsp_point *point = &grid->points[index];
    const struct mbsp_point *start = mbsp_grid_start_of(grid, point);
    const struct mbsp_job job = mbsp_grid_job_at(grid, point);
    struct mbsp_schedule start_schedule = {0};
    const struct mbsp_request request = {
        .instance = &job.instance,
        .options = job.options,
        .start = start ? &start_schedule : NULL,
        .cancel = interrupt,
    };
    struct mbsp_names warnings = {0};
    struct mbsp_result result = {0};
    bool ok = (!start || take_start(grid, start, schedules, &job, &start_schedule, error)) &&
              mbsp_solve_watched(request, quiet, &warnings, &result, error) &&
              mbsp_schedule_copy(&schedules[index % grid->memory.count], &result.best, error);
    if (ok)
        mbsp_grid_set_result(grid, point, result.progress.cost, result.progress.lower_bound);
    mbsp_result_release(&result);
    mbsp_schedule_release(&start_schedule);
    mbsp_names_release(&warnings);
    return ok;
}

bool mbsp_solve_points_here(struct mbsp_grid *grid, bool quiet, struct mbsp_error *error)
{
    struct mbsp_schedule *schedules = mbsp_array((size_t)grid->memory.count, sizeof *schedules);
    if (!schedules)
        return mbsp_fail_memory(error);
    const atomic_bool *interrupt = mbsp_catch_interrupts();
    bool ok = true;
    for (int i = 0; ok && i < grid->count && !*interrupt; i++)
        ok = grid->points[i].has_too_little_memory ||
             solve_here(grid, i, schedules, interrupt, quiet, error);
    for (int i = 0; i < grid->memory.count; i++)
        mbsp_schedule_release(&schedules[i]);
    free(schedules);
    return ok;
}

static bool submit_point(const struct mbsp_grid *grid, const struct mbsp_point *point,
                         struct mbsp_remote_job *remote, struct mbsp_client *client,
                         const atomic_bool *interrupt, struct mbsp_error *error)
{
    const struct mbsp_point *start = mbsp_grid_start_of(grid, point);
    const struct mbsp_job job = mbsp_grid_job_at(grid, point);
    char key[MBSP_RANDOM_KEY_SIZE];
    struct mbsp_text body = {0}, path = mbsp_jobs_url_path(NULL, "");
    mbsp_url_path_add_query(&path, "warm_start", start ? start->job : NULL);
    const struct mbsp_client_request request = {.method = "POST",
                                                .path = &path,
                                                .body = &body,
                                                .idempotency_key = key,
                                                .interrupt = interrupt};
    bool ok = mbsp_make_random_key(key, error) &&
              mbsp_job_write_with_warnings(&body, &job, error) &&
              mbsp_remote_job_request(remote, client, &request, error);
    mbsp_text_release(&body);
    mbsp_text_release(&path);
    return ok;
}

static bool solve_on_server(struct mbsp_grid *grid, struct mbsp_point *point,
                            struct mbsp_client *client, const atomic_bool *interrupt,
                            struct mbsp_error *error)
{
    /* The warnings of the job's reader have been shown once, for all points. */
    struct mbsp_remote_job remote = {.notes_view = MBSP_NOTES_HIDDEN,
                                     .warnings_shown = (size_t)grid->job->warnings.count};
    bool ok = submit_point(grid, point, &remote, client, interrupt, error);
    if (!ok && *interrupt) {
        mbsp_remote_job_release(&remote);
        return true;
    }
    ok = ok && mbsp_remote_job_await(&remote, client, interrupt, error) &&
         mbsp_remote_job_check_not_failed(&remote, error);
    snprintf(point->job, sizeof point->job, "%s", mbsp_remote_job_id(&remote));
    if (ok)
        mbsp_grid_set_result(grid, point, mbsp_member_number(remote.status, "cost"),
                             mbsp_member_number(remote.status, "lower_bound"));
    mbsp_remote_job_release(&remote);
    /* Later points could not start from a job that somebody cancelled before it had a schedule. */
    return ok && (!isnan(point->cost) || *interrupt ||
                  mbsp_fail(error, MBSP_ECONFLICT, "job %s was cancelled", point->job));
}

bool mbsp_solve_points_on_server(struct mbsp_grid *grid, struct mbsp_client *client, bool quiet,
                                 struct mbsp_error *error)
{
    const atomic_bool *interrupt = mbsp_catch_interrupts();
    bool ok = true;
    for (int i = 0; ok && i < grid->count && !*interrupt; i++) {
        client->progress_line = mbsp_progress_line_init(quiet);
        ok = grid->points[i].has_too_little_memory ||
             solve_on_server(grid, &grid->points[i], client, interrupt, error);
    }
    return ok;
}
