#include "solvers/search/scale.h"

#include <math.h>

struct instance_scale mbsp_measure_scale(const struct mbsp_instance *instance)
{
    const struct mbsp_dag *dag = instance->dag;
    assert(dag->node_count > 0);
    double time_sum = 0, size_sum = 0, log_sum = 0;
    int timed = 0; /* nodes with a positive operation time */
    for (int node = 0; node < dag->node_count; node++) {
        double both = mbsp_compute_time(instance, node, MBSP_ANY_PROCESSOR) +
                      mbsp_transfer_time(instance, node);
        time_sum += both / 2;
        size_sum += dag->size[node];
        log_sum += both > 0 ? log(both / 2) : 0;
        timed += both > 0;
    }
    double typical = timed > 0 ? time_sum / dag->node_count : instance->architecture.L;
    return (struct instance_scale){
        .typical_time = typical,
        .short_time = timed > 0 ? fmin(exp(log_sum / timed), typical) : typical,
        .typical_size = size_sum / dag->node_count,
    };
}
