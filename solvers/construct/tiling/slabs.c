#include "solvers/construct/tiling/slabs.h"

#include "solvers/construct/tiling/dealer.h"
#include "solvers/construct/tiling/pieces.h"

#include <math.h>

/* A slab may end this part of a slab's height away from where equal heights would put it. */
static const double MAX_SHIFT = 0.5;

/* It ends where volume * (1 + SHIFT_PENALTY * shift / height) is least. */
static const double SHIFT_PENALTY = 1;

static const struct levels *levels_to_cut(const struct tiling_builder *builder)
{
    if (builder->settings.of[SETTING_PARTITION] == PARTITION_STRIPS)
        return &builder->survey->axes[AXIS_SWEEP];
    return &builder->survey
                ->axes[builder->settings.of[SETTING_LATEST] ? AXIS_LATEST : AXIS_EARLIEST];
}

/* The first level after the slab that begins with `first`, when `slabs` are left to cut. A level
 * that few values cross is preferred, so that a sum is not parted from its terms. */
static int find_slab_end(const struct levels *levels, int first, int slabs)
{
    if (slabs <= 1)
        return levels->count;
    double height = fmax(1, (double)(levels->count - first) / slabs), least = INFINITY;
    int best = (int)lround(first + height);
    int lowest = (int)ceil(first + height * (1 - MAX_SHIFT));
    int highest = (int)fmin(floor(first + height * (1 + MAX_SHIFT)), levels->count - 1);
    for (int end = lowest; end <= highest; end++) {
        double shift = fabs(end - first - height) / height;
        double price = levels->volume[end] * (1 + SHIFT_PENALTY * shift);
        if (price < least || (price == least && shift < fabs(best - first - height) / height)) {
            least = price;
            best = end;
        }
    }
    return best;
}

static bool cut_slab(struct tiling_builder *builder, struct dealer *dealer, struct mbsp_nodes slab,
                     struct blocks *blocks)
{
    switch (builder->settings.of[SETTING_PARTITION]) {
    case PARTITION_OVERLAP:
        return mbsp_cut_with_overlap(builder, slab, blocks);
    case PARTITION_DEFER:
        return mbsp_cut_with_deferral(builder, slab, blocks);
    case PARTITION_DEAL:
        return mbsp_deal_slab(dealer, slab, blocks);
    default:
        return mbsp_cut_crosswise(builder, slab, blocks);
    }
}

static bool cut_slabs(struct tiling_builder *builder, struct dealer *dealer, struct blocks *blocks)
{
    const struct levels *levels = levels_to_cut(builder);
    int slabs = builder->settings.of[SETTING_SLABS];
    for (int first = 0; first < levels->count; slabs--) {
        int end = find_slab_end(levels, first, slabs);
        assert(end > first && end <= levels->count);
        struct mbsp_nodes slab = {levels->nodes + levels->begin[first],
                                  levels->begin[end] - levels->begin[first]};
        if (!tiling_may_go_on(builder) || !cut_slab(builder, dealer, slab, blocks))
            return false;
        first = end;
    }
    return !blocks->out_of_memory;
}

bool mbsp_partition_into_slabs(struct tiling_builder *builder, struct layout *layout)
{
    struct dealer dealer = {0};
    bool deals = builder->settings.of[SETTING_PARTITION] == PARTITION_DEAL;
    bool ok = (!deals || mbsp_dealer_init(&dealer, builder)) &&
              cut_slabs(builder, &dealer, &layout->blocks);
    layout->processor = dealer.processor;
    dealer.processor = NULL;
    mbsp_dealer_release(&dealer);
    return ok;
}
