#include "core/bounds/quick.h"

#include "core/array.h"

#include <math.h>

bool mbsp_bound_quick(const struct mbsp_instance *instance, double *bound, struct mbsp_error *error)
{
    const struct mbsp_dag *dag = instance->dag;
    const struct mbsp_architecture *machine = &instance->architecture;
    double *finish = mbsp_array((size_t)dag->node_count, sizeof *finish);
    if (!finish)
        return mbsp_fail_memory(error);
    /* Every node is computed, every input that is read is loaded, and every output is saved: in
     * turn along a path, and at best in equal shares over the processors. */
    double busy = 0, longest_path = 0;
    bool loads = false, saves = false;
    for (int i = 0; i < dag->node_count; i++) {
        int node = dag->order[i];
        bool loaded = mbsp_dag_is_input(dag, node) && mbsp_dag_children(dag, node).count > 0;
        bool saved = mbsp_dag_is_output(dag, node);
        double time = dag->work[node] + (loaded || saved ? machine->g * dag->size[node] : 0);
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int k = 0; k < parents.count; k++)
            finish[node] = fmax(finish[node], finish[parents.at[k]]);
        finish[node] += time;
        longest_path = fmax(longest_path, finish[node]);
        busy += time;
        loads |= loaded;
        saves |= saved;
    }
    free(finish);
    *bound = fmax(longest_path, busy / machine->processors);
    if (instance->cost_model == MBSP_COST_SYNC)
        *bound += machine->L * (loads + saves);
    return true;
}
