/* The fake mbsp_solve of the queue's tests. It offers its schedules to a real run, so they are
 * validated, priced and passed to the observer as a real solver's are. */
#include "server/queue/scripted_solver.h"

#include "solvers/run/run.h"

#include <unistd.h>

/* The linker's option --wrap gives these names to the real function and to its replacement. */
bool real_solve(const struct mbsp_request *request, struct mbsp_result *result,
                struct mbsp_error *error) __asm__("__real_mbsp_solve");
bool scripted_solve(const struct mbsp_request *request, struct mbsp_result *result,
                    struct mbsp_error *error) __asm__("__wrap_mbsp_solve");

static struct script script;

struct script *the_script(void)
{
    return &script;
}

struct mbsp_submission scripted_job(const char *owner)
{
    struct mbsp_submission submission = small_job(owner);
    submission.options.solver = MBSP_METHOD_SEARCH;
    submission.options.time_limit = 1000;
    return submission;
}

/* Offers a schedule of the small job. Its cost is its number of supersteps. */
static bool offer(struct mbsp_run *run, int cost, struct mbsp_error *error)
{
    struct mbsp_op ops[] = {
        {0, 0, MBSP_OP_LOAD, 0}, {1, 0, MBSP_OP_COMPUTE, 1}, {1, 0, MBSP_OP_SAVE, 1}};
    struct mbsp_schedule schedule = {.superstep_count = cost, .ops = ops, .count = 3};
    return mbsp_run_offer(run, &schedule, error);
}

static bool follow_script(struct mbsp_run *run, struct mbsp_error *error)
{
    mbsp_run_enter_stage(run, MBSP_FIRST_STAGE);
    while (script.stuck)
        usleep(1000);
    if (!offer(run, SCRIPT_BASELINE, error) ||
        (run->request->start && !mbsp_run_offer(run, run->request->start, error)))
        return false;

    mbsp_run_enter_stage(run, "search");
    mbsp_run_warn(run, "this is a script");
    while (!mbsp_run_should_stop(run)) {
        int cost = (int)mbsp_run_progress(run).cost;
        script.reached = cost;
        if (script.target > 0 && cost > script.target) {
            if (!offer(run, cost - 1, error))
                return false;
        } else if (script.finish) {
            mbsp_run_stop(run, MBSP_STOP_COMPLETED);
        } else {
            usleep(1000);
        }
    }
    return true;
}

bool scripted_solve(const struct mbsp_request *request, struct mbsp_result *result,
                    struct mbsp_error *error)
{
    if (request->options.solver != MBSP_METHOD_SEARCH)
        return real_solve(request, result, error);
    struct mbsp_run run;
    if (!mbsp_run_init(&run, request, error))
        return false;
    script.elapsed_before = request->elapsed_before;
    script.stalled_before = request->stalled_before;
    script.running++;
    script.started++;
    bool ok = follow_script(&run, error);
    *result = (struct mbsp_result){.progress = mbsp_run_progress(&run)};
    mbsp_run_release(&run);
    script.running--;
    return ok;
}
