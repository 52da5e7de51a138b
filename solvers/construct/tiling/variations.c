#include "solvers/construct/tiling/variations.h"

#include "solvers/baseline/assignment.h"
#include "solvers/construct/tiling/order.h"
#include "solvers/construct/tiling/shapes.h"
#include "solvers/run/narrowed.h"

#include <math.h>

/* The parts of fast memory that the first guesses give to the sums of a group, to the height of a
 * slab, and to the width of a strip. A front holds about two values for each level or row. */
static const double GROUP_PART = 0.66;
static const double SLAB_PART = 0.25;
static const double STRIP_PART = 0.3;

enum {
    PIPELINE_GRAIN = 16,
    NO_SETTING = SETTING_COUNT,
};

/* How a variation changes a setting. */
enum change_kind {
    CHANGE_SCALE,    /* times `amount`, and by at least 1 */
    CHANGE_MULTIPLE, /* likewise, to a multiple of the number of processors */
    CHANGE_SET,      /* to `amount` */
    CHANGE_TOGGLE,   /* from 0 to 1, or back */
};

struct change {
    int setting;
    enum change_kind kind;
    double amount;
};

/* Thinner slabs fit into memory with larger pieces, so some variations change both. */
struct variation {
    struct change first, second;
};

#define ONE(...)                      \
    {                                 \
        {__VA_ARGS__},                \
        {                             \
            NO_SETTING, CHANGE_SET, 0 \
        }                             \
    }

static const struct variation VARIATIONS[] = {
    ONE(SETTING_MIXED, CHANGE_TOGGLE, 0),
    ONE(SETTING_SLABS, CHANGE_SCALE, 1.4),
    ONE(SETTING_SLABS, CHANGE_SCALE, 0.7),
    ONE(SETTING_SHAPE, CHANGE_SCALE, 1.01),
    ONE(SETTING_GROUP, CHANGE_SCALE, 0.8),
    ONE(SETTING_GROUP, CHANGE_SCALE, 1.2),
    ONE(SETTING_PIECES, CHANGE_MULTIPLE, 2),
    ONE(SETTING_PIECES, CHANGE_MULTIPLE, 0.5),
    ONE(SETTING_STRAIGHT, CHANGE_TOGGLE, 0),
    ONE(SETTING_ORDER, CHANGE_SET, ORDER_CONES),
    ONE(SETTING_ORDER, CHANGE_SET, ORDER_LEVELS),
    ONE(SETTING_KEEP, CHANGE_TOGGLE, 0),
    ONE(SETTING_ALIGN, CHANGE_TOGGLE, 0),
    ONE(SETTING_ORDER, CHANGE_SET, ORDER_EAGER_OLDEST),
    ONE(SETTING_ORDER, CHANGE_SET, ORDER_EAGER_CONES),
    ONE(SETTING_GRAIN, CHANGE_SCALE, 2),
    ONE(SETTING_GRAIN, CHANGE_SCALE, 0.5),
    ONE(SETTING_SLABS, CHANGE_MULTIPLE, 1.01),
    ONE(SETTING_SLABS, CHANGE_MULTIPLE, 0.99),
    {{SETTING_SLABS, CHANGE_SCALE, 0.7}, {SETTING_PIECES, CHANGE_MULTIPLE, 2}},
    {{SETTING_SLABS, CHANGE_SCALE, 1.4}, {SETTING_PIECES, CHANGE_MULTIPLE, 0.5}},
    ONE(SETTING_REUSE, CHANGE_TOGGLE, 0),
    ONE(SETTING_LATEST, CHANGE_TOGGLE, 0),
    ONE(SETTING_CHAINS, CHANGE_TOGGLE, 0),
    ONE(SETTING_PARTITION, CHANGE_SET, PARTITION_DEFER),
    ONE(SETTING_PARTITION, CHANGE_SET, PARTITION_OVERLAP),
    ONE(SETTING_PARTITION, CHANGE_SET, PARTITION_DEAL),
    ONE(SETTING_ORDER, CHANGE_SET, ORDER_GIVEN),
    ONE(SETTING_SHAPE, CHANGE_SCALE, 2.5),
    ONE(SETTING_SLABS, CHANGE_SCALE, 1.1),
    ONE(SETTING_SLABS, CHANGE_SCALE, 0.9),
    ONE(SETTING_GROUP, CHANGE_SCALE, 0.92),
    ONE(SETTING_GROUP, CHANGE_SCALE, 1.08),
    ONE(SETTING_PIECES, CHANGE_MULTIPLE, 1.2),
    ONE(SETTING_PIECES, CHANGE_MULTIPLE, 0.8),
    ONE(SETTING_PIECES, CHANGE_MULTIPLE, 5),
    ONE(SETTING_ORDER, CHANGE_SET, ORDER_EAGER_NEWEST),
    ONE(SETTING_ORDER, CHANGE_SET, ORDER_CROSSWISE),
    ONE(SETTING_GRAIN, CHANGE_SET, PIPELINE_GRAIN),
    ONE(SETTING_GRAIN, CHANGE_SET, 0),
    ONE(SETTING_GRAIN, CHANGE_SCALE, 1.2),
    ONE(SETTING_GRAIN, CHANGE_SCALE, 0.8),
    ONE(SETTING_SLABS, CHANGE_SCALE, 2.5),
    ONE(SETTING_GROUP, CHANGE_SCALE, 0.5),
    ONE(SETTING_GROUP, CHANGE_SCALE, 0.97),
    ONE(SETTING_GROUP, CHANGE_SCALE, 1.03),
};

static int clamp(double value, int least, int most)
{
    return (int)fmax(least, fmin(value, most));
}

/* Brings each setting into its range, and zeroes those that have no effect, so that settings which
 * give the same tiling are more often equal. */
static struct tiling_settings normalise(const struct survey *survey,
                                        struct tiling_settings settings)
{
    int *of = settings.of, nodes = survey->computed.count, kind = of[SETTING_PARTITION];
    bool is_sharing = kind == PARTITION_SHARING;
    int levels = survey->axes[kind == PARTITION_STRIPS ? AXIS_SWEEP : AXIS_EARLIEST].count;
    of[SETTING_SLABS] = is_sharing ? 1 : clamp(of[SETTING_SLABS], 1, levels);
    of[SETTING_PIECES] =
        is_sharing || kind == PARTITION_DEAL ? 1 : clamp(of[SETTING_PIECES], 1, nodes);
    of[SETTING_SHAPE] = is_sharing ? clamp(of[SETTING_SHAPE], 0, MAX_SHAPE_RANK) : 0;
    of[SETTING_GROUP] =
        is_sharing && of[SETTING_SHAPE] == 0 ? clamp(of[SETTING_GROUP], 1, nodes) : 1;
    of[SETTING_CHAINS] &= is_sharing;
    of[SETTING_LATEST] &= of[SETTING_SLABS] > 1 && kind != PARTITION_STRIPS;
    of[SETTING_REUSE] &= kind == PARTITION_OVERLAP && survey->instance.recompute;
    of[SETTING_STRAIGHT] &= of[SETTING_PIECES] > 1 && kind != PARTITION_STRIPS;
    of[SETTING_KEEP] &= kind != PARTITION_DEAL;
    of[SETTING_MIXED] &= mbsp_has_types(&survey->instance.architecture);
    if (mbsp_useful_processors(&survey->instance) == 1)
        of[SETTING_KEEP] = of[SETTING_GRAIN] = of[SETTING_ALIGN] = 0;
    return settings;
}

/* `value` * `factor`, as a multiple of `unit` that lies on the factor's side of `value`. */
static double scale(int value, double factor, int unit)
{
    double nearest = round(value * factor / unit);
    return unit * (factor > 1 ? fmax(nearest, floor((double)value / unit) + 1)
                              : fmin(nearest, ceil((double)value / unit) - 1));
}

static void apply(const struct survey *survey, struct change change,
                  struct tiling_settings *settings)
{
    if (change.setting == NO_SETTING)
        return;
    int *of = settings->of, *value = &of[change.setting];
    int processors = intended_processors(&survey->instance, settings);
    if (change.kind == CHANGE_SET) {
        *value = (int)change.amount;
    } else if (change.kind == CHANGE_TOGGLE) {
        *value = !*value;
    } else {
        /* Below the number of processors there is no multiple to go by. */
        bool by_multiples =
            change.kind == CHANGE_MULTIPLE && of[SETTING_PARTITION] != PARTITION_STRIPS
                ? change.setting == SETTING_PIECES && *value * change.amount >= processors
                : change.kind == CHANGE_MULTIPLE && change.setting == SETTING_SLABS;
        *value = clamp(scale(*value, change.amount, by_multiples ? processors : 1), 0,
                       survey->computed.count);
    }
}

bool mbsp_vary_settings(const struct survey *survey, int index, struct tiling_settings *settings)
{
    if ((size_t)index >= sizeof VARIATIONS / sizeof *VARIATIONS)
        return false;
    apply(survey, VARIATIONS[index].first, settings);
    apply(survey, VARIATIONS[index].second, settings);
    *settings = normalise(survey, *settings);
    return true;
}

static double mean_size(const struct survey *survey)
{
    double sum = 0;
    for (int k = 0; k < survey->computed.count; k++)
        sum += survey->instance.dag->size[survey->computed.at[k]];
    return sum / survey->computed.count;
}

/* How many values of average size fit into fast memory, from 2 up to the number of nodes. */
static double count_slots(const struct survey *survey, double capacity)
{
    double size = mean_size(survey);
    int nodes = survey->computed.count;
    return fmax(2, capacity < nodes * size ? capacity / size : nodes);
}

static struct tiling_settings slabs_of_height(const struct survey *survey, int pieces,
                                              enum partition_kind kind, double height,
                                              enum node_order order)
{
    int levels = survey->axes[AXIS_EARLIEST].count;
    return (struct tiling_settings){{
        [SETTING_PARTITION] = (int)kind,
        [SETTING_SLABS] = clamp(ceil(levels / fmax(1, floor(height))), 1, levels),
        [SETTING_PIECES] = pieces,
        [SETTING_ORDER] = (int)order,
        [SETTING_ALIGN] = kind == PARTITION_DEAL,
    }};
}

/* A sweep keeps about one row alive, so the mean volume of its cuts tells the length of a row. */
static struct tiling_settings guess_strips(const struct survey *survey, int processors,
                                           double slots)
{
    const struct levels *sweep = &survey->axes[AXIS_SWEEP];
    double volume = 0;
    for (int level = 0; level < sweep->count; level++)
        volume += sweep->volume[level] / sweep->count;
    double rows = volume > 0 ? sweep->count * mean_size(survey) / volume : 1;
    double strips = processors * ceil(rows / (STRIP_PART * slots) / processors);
    return (struct tiling_settings){{
        [SETTING_PARTITION] = PARTITION_STRIPS,
        [SETTING_SLABS] = clamp(strips, 1, sweep->count),
        [SETTING_ORDER] = ORDER_CROSSWISE,
        [SETTING_GRAIN] = PIPELINE_GRAIN,
    }};
}

static struct tiling_settings guess_sharing(double slots, int shape, int chains)
{
    return (struct tiling_settings){{
        [SETTING_PARTITION] = PARTITION_SHARING,
        [SETTING_GROUP] = (int)(GROUP_PART * slots),
        [SETTING_SHAPE] = shape,
        [SETTING_CHAINS] = chains,
        [SETTING_ORDER] = ORDER_EAGER_OLDEST,
        [SETTING_ALIGN] = 1,
    }};
}

/* The height of a slab that fits is about linear in the memory for a stencil on a line, about its
 * square root on a plane, and its logarithm for a butterfly. The guesses go `stride` apart. */
static void guess_for_team(const struct survey *survey, struct tiling_settings team,
                           struct tiling_settings *guesses, size_t stride)
{
    int processors = intended_processors(&survey->instance, &team);
    double slots = count_slots(survey, intended_capacity(&survey->instance, &team));
    enum partition_kind kind = survey->instance.recompute ? PARTITION_OVERLAP : PARTITION_DEFER;
    struct tiling_settings all[GUESSES_PER_TEAM] = {
        guess_sharing(slots, 1, 0),
        guess_sharing(slots, 0, 0),
        slabs_of_height(survey, processors, kind, log2(slots), ORDER_EAGER_CONES),
        slabs_of_height(survey, processors, kind, SLAB_PART * slots, ORDER_CONES),
        slabs_of_height(survey, processors, PARTITION_DEAL, 2, ORDER_GIVEN),
        guess_strips(survey, processors, slots),
        slabs_of_height(survey, processors, PARTITION_DEFER, INFINITY, ORDER_EAGER_CONES),
        slabs_of_height(survey, processors, kind, SLAB_PART * sqrt(slots), ORDER_CONES),
        guess_sharing(slots, 0, 1),
        slabs_of_height(survey, processors, PARTITION_OVERLAP, INFINITY, ORDER_CONES),
        slabs_of_height(survey, processors, PARTITION_OVERLAP, 2, ORDER_CONES),
    };
    for (size_t i = 0; i < GUESSES_PER_TEAM; i++) {
        all[i].of[SETTING_TYPE] = team.of[SETTING_TYPE];
        all[i].of[SETTING_MIXED] = team.of[SETTING_MIXED];
        guesses[i * stride] = normalise(survey, all[i]);
    }
}

/* Returns their number. */
static int list_teams(const struct mbsp_instance *instance, struct tiling_settings teams[MAX_TEAMS])
{
    const struct mbsp_architecture *machine = &instance->architecture;
    int order[MBSP_MAX_TYPES] = {0};
    if (mbsp_has_types(machine))
        mbsp_rank_types(instance, true, order);
    teams[0] = (struct tiling_settings){{[SETTING_TYPE] = order[0]}};
    if (machine->type_count < 2 || machine->types[order[1]].count == 0)
        return 1;
    teams[1] = (struct tiling_settings){{[SETTING_TYPE] = order[0], [SETTING_MIXED] = 1}};
    teams[2] = (struct tiling_settings){{[SETTING_TYPE] = order[1]}};
    return MAX_TEAMS;
}

void mbsp_guess_settings(const struct survey *survey, struct guesses *guesses)
{
    struct tiling_settings teams[MAX_TEAMS];
    int team_count = list_teams(&survey->instance, teams);
    guesses->count = team_count * GUESSES_PER_TEAM;
    guesses->main_count = team_count * MAIN_GUESSES_PER_TEAM;
    for (int team = 0; team < team_count; team++) /* the teams take turns */
        guess_for_team(survey, teams[team], guesses->at + team, (size_t)team_count);
}
