/* The machine: P processors, each with a private fast memory, and one shared slow memory without a
 * limit. Its processors are all alike, or else each has a type, which gives it a speed and a
 * memory. An architecture is a plain value. */
#ifndef MBSP_CORE_ARCHITECTURE_H
#define MBSP_CORE_ARCHITECTURE_H

#include "core/error.h"

#include <assert.h>
#include <stddef.h>
#include <stdint.h>

enum {
    /* The limit on P. Every validation allocates a few bytes for each processor, used or not. */
    MBSP_MAX_PROCESSORS = 1000000,
    /* A set of types is a uint64_t, with bit i for types[i]. */
    MBSP_MAX_TYPES = 64,
    /* The bytes of a type's name, with its NUL. */
    MBSP_TYPE_NAME_SIZE = 64,
    MBSP_NO_TYPE = -1,
};

#define MBSP_ALL_TYPES UINT64_MAX

/* The range of a speed, within which no cost can overflow. */
#define MBSP_MIN_SPEED 1e-12
#define MBSP_MAX_SPEED 1e12

/* The memory of a type that has none of its own, until mbsp_architecture_complete. */
#define MBSP_INHERITED_MEMORY (-1.0)

struct mbsp_processor_type {
    char name[MBSP_TYPE_NAME_SIZE];
    int first, count; /* its processors are numbered from `first` on */
    double speed;     /* a node takes (its work) / speed, unless it states a time for the type */
    double memory;    /* of each of its processors; INFINITY for no limit */
};

struct mbsp_architecture {
    int processors;
    double memory; /* r, the capacity of each fast memory, or of the largest; may be INFINITY */
    double g;      /* the cost of moving a unit of data */
    double L;      /* the cost of a superstep's barrier */

    /* A user's machine has processors of every type, numbered in the order of this list. A machine
     * that is derived from it keeps the list, but may number them otherwise, or have none of some
     * types. */
    int type_count; /* 0 if all processors are alike */
    struct mbsp_processor_type types[MBSP_MAX_TYPES];
};

/* Checks a type, and appends it with the next processor numbers. `processors` becomes the sum of
 * the counts. `memory` may be MBSP_INHERITED_MEMORY. Fails with MBSP_EINVALID. */
bool mbsp_architecture_add_type(struct mbsp_architecture *machine, const char *name, double count,
                                double speed, double memory, struct mbsp_error *error);

/* Call this after the last type. Each type without a memory of its own gets the machine's, and the
 * machine's then becomes the largest. */
void mbsp_architecture_complete(struct mbsp_architecture *machine);

/* Gives each type counts[type] processors, which may be 0. They are numbered type by type, in the
 * order that `order` lists the types, or in their own order if that is NULL. */
void mbsp_architecture_set_counts(struct mbsp_architecture *machine, const int *counts,
                                  const int *order);

/* The index of the type with this name, or MBSP_NO_TYPE. */
int mbsp_architecture_find_type(const struct mbsp_architecture *machine, const char *name);

static inline bool mbsp_has_types(const struct mbsp_architecture *machine)
{
    return machine->type_count > 0;
}

static inline uint64_t mbsp_type_bit(int type)
{
    assert(type >= 0 && type < MBSP_MAX_TYPES);
    return (uint64_t)1 << type;
}

/* The next three functions treat a machine without types as one with the single type 0. */

static inline int mbsp_type_count(const struct mbsp_architecture *machine)
{
    return mbsp_has_types(machine) ? machine->type_count : 1;
}

/* The processors from `first` up to, but without, `end`. */
struct mbsp_processors {
    int first, end;
};

static inline struct mbsp_processors mbsp_processors_of(const struct mbsp_architecture *machine,
                                                        int type)
{
    assert(type >= 0 && type < mbsp_type_count(machine));
    if (!mbsp_has_types(machine))
        return (struct mbsp_processors){0, machine->processors};
    const struct mbsp_processor_type *about = &machine->types[type];
    return (struct mbsp_processors){about->first, about->first + about->count};
}

static inline int mbsp_type_of(const struct mbsp_architecture *machine, int processor)
{
    assert(processor >= 0 && processor < machine->processors);
    int type = 0;
    while (type + 1 < machine->type_count &&
           (processor < machine->types[type].first ||
            processor >= machine->types[type].first + machine->types[type].count))
        type++;
    return type;
}

/* The name of the processor's type, or NULL on a machine without types. */
static inline const char *mbsp_type_name_of(const struct mbsp_architecture *machine, int processor)
{
    return mbsp_has_types(machine) ? machine->types[mbsp_type_of(machine, processor)].name : NULL;
}

#endif
