/* How soon random jobs of up to six nodes, on machines with types, reach the optimum that the
 * exhaustive solver finds. Each has one second. */
#include "support/exhaustive.h"
#include "support/job_run.h"
#include "support/suite.h"
#include "support/types.h"

#include <math.h>
#include <stdio.h>

enum {
    JOBS = 2000,
    NODES = 6
};

struct target {
    double optimum, reached_at;
};

static void stop_at_optimum(void *context, const struct mbsp_schedule *schedule,
                            const struct mbsp_progress *progress)
{
    (void)schedule;
    struct target *target = context;
    if (progress->cost <= target->optimum + 1e-9) {
        target->reached_at = progress->elapsed;
        job.cancel = true;
    }
}

START_TEST(tiny_jobs)
{
    int missed = 0, too_hard = 0;
    double slowest = 0;
    for (uint64_t seed = 0, solved = 0; solved < JOBS; seed++) {
        job_run_begin(tiny_typed_instance(seed, NODES));
        if (job.instance.dag->node_count < NODES)
            continue;
        struct target target = {optimal_cost_or_nan(&job.instance), INFINITY};
        too_hard += isnan(target.optimum) != 0;
        if (isnan(target.optimum))
            continue;
        solved++;
        job.request.options.time_limit = 1;
        job.request.observer =
            (struct mbsp_observer){.context = &target, .on_incumbent = stop_at_optimum};
        job_run_solve();
        ck_assert_double_le(job.result.progress.lower_bound, target.optimum + 1e-9);
        if (isfinite(target.reached_at))
            slowest = fmax(slowest, target.reached_at);
        else
            printf("missed %d: seed %llu has %g, not %g\n", ++missed, (unsigned long long)seed,
                   job.result.progress.cost, target.optimum);
    }
    job_run_end();
    printf("%d of %d jobs reached their optimum, the slowest after %.3f s\n", JOBS - missed, JOBS,
           slowest);
    printf("%d more were left out, since the exhaustive solver gave up\n", too_hard);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, tiny_jobs);
}
