/* The choices that make one tiling of a DAG. Any choice gives a valid schedule, or none at all. The
 * race (race.h) looks for the cheapest. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_SETTINGS_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_SETTINGS_H

#include "solvers/baseline/assignment.h"

/* The ways to partition a DAG into blocks. */
enum partition_kind {
    /* Slabs of levels, each cut into pieces that do not depend on each other (slabs.h). */
    PARTITION_OVERLAP, /* neighbouring pieces both compute the ancestors that they share */
    PARTITION_DEFER,   /* nodes that need two pieces wait for a later round of pieces */
    /* Slabs of a sweep, each cut crosswise into pieces. They run as a pipeline (slabs.h). */
    PARTITION_STRIPS,
    /* Groups of sums that read the same operands (sharing.h). */
    PARTITION_SHARING,
    /* Slabs of levels, whose sinks are dealt to the processors with their cones (dealer.h). */
    PARTITION_DEAL,
};

/* Each setting is an int, so that the race can treat them alike. */
enum tiling_setting {
    SETTING_PARTITION, /* enum partition_kind */
    SETTING_SLABS,     /* how many slabs the DAG is cut into */
    SETTING_PIECES,    /* how many pieces each slab is cut into */
    SETTING_LATEST,    /* 1 to cut along AXIS_LATEST, 0 for AXIS_EARLIEST */
    SETTING_GROUP,     /* how many funnels of average size a group may have */
    SETTING_CHAINS,    /* 1 for funnels that are chains, 0 for whole trees (funnels.h) */
    SETTING_ORDER,     /* enum node_order: the order within a block */
    SETTING_GRAIN,     /* a block of average length is cut into at least this many tiles; 0: any */
    SETTING_ALIGN,     /* 1 to shorten tiles that would keep the other processors waiting */
    SETTING_REUSE,     /* 1 if a processor never computes a node twice, but keeps or reloads it */
    SETTING_SHAPE,     /* the rank of the groups' shape (shapes.h), or 0 to go by SETTING_GROUP */
    SETTING_KEEP,      /* 1 to place blocks as if a processor kept all its values (placement.h) */
    SETTING_STRAIGHT,  /* 1 to straighten the cuts between pieces (straighten.h) */
    SETTING_TYPE,      /* the type of processor for whose memory and number the blocks are made */
    SETTING_MIXED, /* 1 if all types get blocks; 0 if others get only what that type cannot run */
    SETTING_COUNT
};

struct tiling_settings {
    int of[SETTING_COUNT];
};

/* Of the types that can run a block, those that may get it. */
static inline uint64_t choose_types(const struct tiling_settings *settings, uint64_t able)
{
    uint64_t own = able & mbsp_type_bit(settings->of[SETTING_TYPE]);
    return own && !settings->of[SETTING_MIXED] ? own : able;
}

/* The number of processors that the blocks should keep busy. */
static inline int intended_processors(const struct mbsp_instance *instance,
                                      const struct tiling_settings *settings)
{
    if (!mbsp_has_types(&instance->architecture) || settings->of[SETTING_MIXED])
        return mbsp_useful_processors(instance);
    return instance->architecture.types[settings->of[SETTING_TYPE]].count;
}

/* The memory that the blocks should fit. */
static inline double intended_capacity(const struct mbsp_instance *instance,
                                       const struct tiling_settings *settings)
{
    return mbsp_capacity(
        instance, mbsp_processors_of(&instance->architecture, settings->of[SETTING_TYPE]).first);
}

#endif
