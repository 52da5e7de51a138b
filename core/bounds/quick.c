/* The quick bound on the cost, from the operations that every schedule must contain. The steps in
 * the comments are those of the proof in quick.h.
 *
 * Transfer times are added as long doubles. Each is a rounded product g * size, and a sum of
 * millions of them in a double could drift above the true total. */
#include "core/bounds/quick.h"

#include "core/array.h"
#include "core/bounds/products.h"
#include "core/bounds/reloads.h"
#include "core/bounds/type_prices.h"
#include "core/bounds/unit.h"

#include <math.h>

/* The time that every schedule spends on operations of one kind. */
struct required_time {
    double total;  /* on all processors together */
    double serial; /* on operations that cannot run in parallel */
};

/* Step 1: each node is computed, each input that is read is loaded, and each output is saved. */
struct required_work {
    struct required_time compute, load, save;
    double loaded_size, saved_size;
    bool has_output;
};

/* in(v): the time that the node's processor needs to load the inputs that the node reads. */
static double input_load_time(const struct mbsp_instance *instance, int node)
{
    long double time = 0;
    struct mbsp_nodes parents = mbsp_dag_parents(instance->dag, node);
    for (int i = 0; i < parents.count; i++)
        if (mbsp_dag_is_input(instance->dag, parents.at[i]))
            time += mbsp_transfer_time(instance, parents.at[i]);
    return (double)time;
}

/* Fills in all but compute.serial, which takes a longest path. */
static struct required_work find_required_work(const struct mbsp_instance *instance)
{
    const struct mbsp_dag *dag = instance->dag;
    struct required_work work = {0};
    long double load_time = 0, save_time = 0;
    for (int node = 0; node < dag->node_count; node++) {
        work.compute.total += mbsp_compute_time(instance, node, MBSP_ANY_PROCESSOR);
        work.load.serial = fmax(work.load.serial, input_load_time(instance, node));
        if (mbsp_dag_is_input(dag, node) && mbsp_dag_children(dag, node).count > 0) {
            load_time += mbsp_transfer_time(instance, node);
            work.loaded_size += dag->size[node];
        }
        if (mbsp_dag_is_output(dag, node)) {
            save_time += mbsp_transfer_time(instance, node);
            work.save.serial = fmax(work.save.serial, mbsp_transfer_time(instance, node));
            work.saved_size += dag->size[node];
            work.has_output = true;
        }
    }
    work.load.total = (double)load_time;
    work.save.total = (double)save_time;
    return work;
}

enum path_kind {
    COMPUTES_ONLY,  /* `chain` in quick.h: the classic critical path */
    WITH_TRANSFERS, /* `path` in quick.h: it also loads the inputs and saves the output */
};

/* Step 2. `finish` is scratch space, with a double for each node. */
static double longest_path(const struct mbsp_instance *instance, enum path_kind kind,
                           double *finish)
{
    const struct mbsp_dag *dag = instance->dag;
    double longest = 0;
    for (int i = 0; i < dag->node_count; i++) {
        int node = dag->order[i];
        double start = kind == WITH_TRANSFERS ? input_load_time(instance, node) : 0;
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int k = 0; k < parents.count; k++)
            start = fmax(start, finish[parents.at[k]]);
        finish[node] = start + mbsp_compute_time(instance, node, MBSP_ANY_PROCESSOR);
        if (mbsp_dag_is_output(dag, node)) {
            double save = kind == WITH_TRANSFERS ? mbsp_transfer_time(instance, node) : 0;
            longest = fmax(longest, finish[node] + save);
        }
    }
    return longest;
}

/* Step 4: a lower bound on the length of all phases of one kind together. */
static double phase_time(struct required_time time, int processors, double unit)
{
    return mbsp_round_up(fmax(time.serial, time.total / processors), unit);
}

/* Step 5: no round loads or saves more than fits into all fast memories. */
static int least_rounds(const struct mbsp_instance *instance, const struct required_work *work)
{
    double moved = fmax(work->loaded_size, work->saved_size);
    double room =
        instance->architecture.processors * mbsp_memory_limit(instance, MBSP_ANY_PROCESSOR);
    if (moved > room)
        return (int)mbsp_round_up(moved / room, 1);
    return work->has_output ? 1 : 0;
}

static bool share_work(const struct mbsp_instance *instance, struct required_work work,
                       struct mbsp_busy_bound *bound, struct mbsp_error *error)
{
    double *finish = mbsp_array((size_t)instance->dag->node_count, sizeof *finish);
    if (!finish)
        return mbsp_fail_memory(error);
    int processors = instance->architecture.processors;
    double unit = mbsp_cost_unit(instance);

    bool is_sync = instance->cost_model == MBSP_COST_SYNC;
    double by_type =
        mbsp_has_types(&instance->architecture) ? mbsp_price_types(instance, !is_sync).bound : 0;

    double shared; /* the busy time if the processors share the work perfectly */
    if (is_sync) {
        work.compute.serial = fmax(longest_path(instance, COMPUTES_ONLY, finish), by_type);
        shared = phase_time(work.compute, processors, unit) +
                 phase_time(work.load, processors, unit) + phase_time(work.save, processors, unit);
    } else {
        shared =
            fmax((work.compute.total + (work.load.total + work.save.total)) / processors, by_type);
    }
    bound->time = mbsp_round_up(fmax(shared, longest_path(instance, WITH_TRANSFERS, finish)), unit);
    bound->rounds = least_rounds(instance, &work);
    free(finish);
    return true;
}

/* Under either cost model, no processor's operations take longer than the busy time. */
bool mbsp_quick_busy_bound(const struct mbsp_instance *instance, struct mbsp_busy_bound *bound,
                           struct mbsp_error *error)
{
    struct required_work work = find_required_work(instance);
    double loaded_size, product_time;
    if (!mbsp_bound_reloads(instance, &loaded_size) ||
        !mbsp_bound_products(instance, &product_time))
        return mbsp_fail_memory(error);
    if (loaded_size > work.loaded_size) {
        work.loaded_size = loaded_size;
        work.load.total = mbsp_time_to_move(instance, loaded_size);
    }
    if (!share_work(instance, work, bound, error))
        return false;
    double shared =
        (work.compute.total + (product_time + work.save.total)) / instance->architecture.processors;
    bound->time = fmax(bound->time, mbsp_round_up(shared, mbsp_cost_unit(instance)));
    return true;
}

bool mbsp_bound_quick(const struct mbsp_instance *instance, double *bound, struct mbsp_error *error)
{
    struct mbsp_busy_bound busy;
    if (!mbsp_quick_busy_bound(instance, &busy, error))
        return false;
    *bound = busy.time + mbsp_barrier_cost(instance, busy.rounds);
    return true;
}
