#include "solvers/construct/tiling/sharing.h"

#include "core/heap.h"
#include "core/random.h"
#include "solvers/construct/tiling/group.h"
#include "solvers/construct/tiling/shapes.h"

#include <math.h>

/* The tiling is abandoned if the funnels have fewer nodes than this on average. */
static const double MIN_FUNNEL_NODES = 1.5;

/* A group that has less than this part of its limit on size takes even an addition that is cut
 * short. */
static const double MIN_FILL = 0.5;

/* Prices that differ by less than this part count as equal. */
static const double ROUNDING = 1e-9;

enum {
    /* In each step, this many of the group's values each name a candidate. */
    SAMPLED_VALUES = 48,
    /* A value names the best among at most this many of its readers that can be taken. */
    MAX_READERS_SEEN = 512,
    MAX_CANDIDATES = 8,
    NO_FUNNEL = -1,
};

struct grouping {
    struct funnels funnels;
    struct group group;
    struct mbsp_random random;

    int number;      /* of the group at hand, from 1 */
    int *cohort;     /* per node: the number of the first group that had it, or 0 */
    int *cohort_met; /* per cohort: the number of the last group that had one of its values */
    double next_seniority;
    double *seniority; /* per funnel: the mean over its operands, where a new one counts as 0 */

    struct mbsp_heap seeds; /* ready funnels by seniority; some entries are out of date */
    int *queued_after;      /* per funnel: the last group after which it was queued there */
    struct mbsp_allocations memory;
};

/* A funnel, and the traffic per node that it adds. */
struct candidate {
    int funnel;
    double price;
    int kinship; /* see count_kin; 0 if it has not been tried */
};

static bool is_better(const struct grouping *grouping, struct candidate a, struct candidate b)
{
    if (b.funnel == NO_FUNNEL)
        return true;
    if (fabs(a.price - b.price) > ROUNDING * b.price)
        return a.price < b.price;
    if (a.kinship != b.kinship)
        return a.kinship > b.kinship;
    double by_seniority = grouping->seniority[a.funnel] - grouping->seniority[b.funnel];
    return by_seniority != 0 ? by_seniority > 0 : a.funnel < b.funnel;
}

/* The reader of the value that is cheapest by itself, without its followers. */
static int best_reader(const struct grouping *grouping, int value)
{
    struct candidate best = {.funnel = NO_FUNNEL};
    struct mbsp_nodes readers = list_at(grouping->funnels.readers, value);
    for (int i = 0, seen = 0; i < readers.count && seen < MAX_READERS_SEEN; i++) {
        int funnel = readers.at[i];
        if (!group_can_take(&grouping->group, funnel))
            continue;
        struct candidate reader = {.funnel = funnel,
                                   .price = grouping->group.state[funnel].traffic /
                                            list_at(grouping->funnels.nodes, funnel).count};
        best = is_better(grouping, reader, best) ? reader : best;
        seen++;
    }
    return best.funnel;
}

/* Fills `candidates` with distinct funnels, and returns how many there are. If the sample names
 * none, the other values are asked too. */
static int pick_candidates(struct grouping *grouping, int candidates[MAX_CANDIDATES])
{
    const struct group *group = &grouping->group;
    int values = group->totals.value_count, count = 0;
    int sampled = values > SAMPLED_VALUES ? SAMPLED_VALUES : 0;
    for (int i = 0; i < sampled + values && count < MAX_CANDIDATES; i++) {
        if (sampled > 0 && i >= sampled && count > 0)
            break;
        int index = i < sampled ? mbsp_random_below(&grouping->random, values) : i - sampled;
        int funnel = best_reader(grouping, group->values[index]), place = 0;
        while (place < count && candidates[place] != funnel)
            place++;
        if (place == count && funnel != NO_FUNNEL)
            candidates[count++] = funnel;
    }
    return count;
}

/* Among the values added since `before`: those of cohorts that the group has met, less those of
 * other cohorts. */
static int count_kin(const struct grouping *grouping, struct group_totals before)
{
    int kinship = 0;
    for (int k = before.value_count; k < grouping->group.totals.value_count; k++) {
        int cohort = grouping->cohort[grouping->group.values[k]];
        if (cohort > 0)
            kinship += grouping->cohort_met[cohort] == grouping->number ? 1 : -1;
    }
    return kinship;
}

/* Step 2 of sharing.h. Returns NO_FUNNEL if the group is complete. */
static int choose_addition(struct grouping *grouping)
{
    struct group *group = &grouping->group;
    const struct group_totals before = group->totals;
    int candidates[MAX_CANDIDATES], count = pick_candidates(grouping, candidates);
    struct candidate best = {.funnel = NO_FUNNEL};
    bool may_be_cut_short = isfinite(group->limits.result_size) &&
                            before.result_size < MIN_FILL * group->limits.result_size;
    for (int i = 0; i < count; i++) {
        bool fits = mbsp_group_add(group, candidates[i]);
        struct candidate tried = {.funnel = candidates[i],
                                  .price = (group->totals.traffic - before.traffic) /
                                           (group->totals.nodes - before.nodes)};
        tried.kinship = count_kin(grouping, before);
        mbsp_group_take_back(group, before);
        if ((fits || may_be_cut_short) && is_better(grouping, tried, best))
            best = tried;
    }
    return best.funnel;
}

static int take_seed(struct grouping *grouping)
{
    while (grouping->seeds.count > 0) {
        int funnel = mbsp_heap_pop(&grouping->seeds).item;
        if (group_can_take(&grouping->group, funnel))
            return funnel;
    }
    return NO_FUNNEL;
}

static void grow_group(struct grouping *grouping, int seed)
{
    struct group *group = &grouping->group;
    struct group_totals cheapest = {0};
    for (int funnel = seed, met = 0; funnel != NO_FUNNEL;) {
        mbsp_group_add(group, funnel);
        for (; met < group->totals.value_count; met++)
            grouping->cohort_met[grouping->cohort[group->values[met]]] = grouping->number;
        if (group->totals.traffic * cheapest.nodes <=
            cheapest.traffic * group->totals.nodes * (1 + ROUNDING))
            cheapest = group->totals;
        bool is_full = group->totals.result_size >= group->limits.result_size ||
                       group->totals.funnel_count >= group->limits.funnel_count;
        funnel = is_full ? NO_FUNNEL : choose_addition(grouping);
    }
    mbsp_group_take_back(group, cheapest);
}

static void queue_seed(struct grouping *grouping, int funnel)
{
    if (!group_can_take(&grouping->group, funnel) ||
        grouping->queued_after[funnel] == grouping->number)
        return;
    grouping->queued_after[funnel] = grouping->number;
    grouping->memory.failed |=
        !mbsp_heap_push(&grouping->seeds, grouping->seniority[funnel], funnel);
}

/* Gives a cohort and a seniority to the group's values that have none, and queues their readers
 * anew. That includes all funnels that the group has made ready. */
static void record_seniority(struct grouping *grouping)
{
    const struct group *group = &grouping->group;
    for (int k = 0; k < group->totals.value_count; k++) {
        if (grouping->cohort[group->values[k]] > 0)
            continue;
        struct mbsp_nodes readers = list_at(grouping->funnels.readers, group->values[k]);
        for (int i = 0; i < readers.count; i++)
            grouping->seniority[readers.at[i]] +=
                grouping->next_seniority / list_at(grouping->funnels.operands, readers.at[i]).count;
        grouping->next_seniority--;
    }
    for (int k = 0; k < group->totals.value_count; k++) {
        if (grouping->cohort[group->values[k]] > 0)
            continue;
        struct mbsp_nodes readers = list_at(grouping->funnels.readers, group->values[k]);
        for (int i = 0; i < readers.count; i++)
            queue_seed(grouping, readers.at[i]);
        grouping->cohort[group->values[k]] = grouping->number;
    }
}

static void add_block(const struct grouping *grouping, struct blocks *blocks)
{
    for (int k = 0; k < grouping->group.totals.funnel_count; k++) {
        struct mbsp_nodes nodes = list_at(grouping->funnels.nodes, grouping->group.members[k]);
        for (int i = 0; i < nodes.count; i++)
            mbsp_blocks_add_node(blocks, nodes.at[i]);
    }
    mbsp_blocks_end_block(blocks);
}

/* A rectangle grows by rows or columns. If none may be longer than its width, it grows to a square
 * and then only in length. Returns false if there is no shape of the setting's rank. */
static bool choose_limits(const struct tiling_builder *builder, const struct funnels *funnels,
                          struct group_limits *limits)
{
    if (builder->settings.of[SETTING_SHAPE] > 0) {
        struct group_shape shape;
        if (!mbsp_propose_shape(builder, funnels, builder->settings.of[SETTING_SHAPE], &shape))
            return false;
        *limits = (struct group_limits){INFINITY, (double)shape.width * shape.length, shape.width};
        return true;
    }
    double result_size = 0;
    for (int funnel = 0; funnel < funnels->count; funnel++)
        result_size += builder->instance->dag->size[funnel_root(funnels, funnel)];
    double capacity = builder->settings.of[SETTING_GROUP] * (result_size / funnels->count);
    *limits = (struct group_limits){capacity, INFINITY, INFINITY};
    return true;
}

static bool init_grouping(struct grouping *grouping, struct tiling_builder *builder)
{
    const struct mbsp_dag *dag = builder->instance->dag;
    const struct funnels *funnels = &grouping->funnels;
    *grouping = (struct grouping){.next_seniority = dag->node_count};
    if (!mbsp_funnels_init(&grouping->funnels, builder))
        return false;
    struct group_limits limits;
    if (builder->survey->computed.count < MIN_FUNNEL_NODES * funnels->count ||
        !choose_limits(builder, funnels, &limits))
        return abandon_tiling(builder);
    grouping->cohort = mbsp_allocate(&grouping->memory, (size_t)dag->node_count, sizeof(int));
    grouping->cohort_met =
        mbsp_allocate(&grouping->memory, (size_t)funnels->count + 1, sizeof(int));
    grouping->seniority = mbsp_allocate(&grouping->memory, (size_t)funnels->count, sizeof(double));
    grouping->queued_after = mbsp_allocate_ints(&grouping->memory, (size_t)funnels->count, -1);
    return mbsp_group_init(&grouping->group, dag, funnels, limits) && !grouping->memory.failed;
}

static bool grow_groups(struct grouping *grouping, struct tiling_builder *builder,
                        struct blocks *blocks)
{
    for (int funnel = 0; funnel < grouping->funnels.count; funnel++)
        queue_seed(grouping, funnel);
    for (int seed; (seed = take_seed(grouping)) != NO_FUNNEL;) {
        grouping->number++;
        grow_group(grouping, seed);
        add_block(grouping, blocks);
        record_seniority(grouping);
        mbsp_group_start_next(&grouping->group);
        if (grouping->memory.failed || blocks->out_of_memory || !tiling_may_go_on(builder))
            return false;
    }
    assert(grouping->memory.failed || blocks->node_count == builder->survey->computed.count);
    return !grouping->memory.failed;
}

bool mbsp_partition_by_sharing(struct tiling_builder *builder, struct blocks *blocks)
{
    struct grouping grouping;
    bool ok = init_grouping(&grouping, builder) && grow_groups(&grouping, builder, blocks);
    mbsp_funnels_release(&grouping.funnels);
    mbsp_group_release(&grouping.group);
    mbsp_heap_release(&grouping.seeds);
    mbsp_allocations_release(&grouping.memory);
    return ok;
}
