/* The descriptor of one kind of generated DAG: its name, its parameters, and the function that
 * builds it. To add a kind, write a descriptor and name it in the table in generate.c. */
#ifndef MBSP_CORE_GENERATE_GENERATOR_H
#define MBSP_CORE_GENERATE_GENERATOR_H

#include "core/generate/context.h"

enum {
    /* The most parameters of one generator. */
    MBSP_MAX_PARAMETERS = 6
};

/* A parameter whose values are whole numbers. It becomes a flag of `mbsp generate`, so its name
 * must be neither `seed` nor that of a job's field. */
struct mbsp_parameter {
    const char *name;    /* lower case, with underscores */
    int standard;        /* the default */
    int least, greatest; /* the range of allowed values */
    const char *help;
};

struct mbsp_generator {
    const char *name, *help;
    struct mbsp_parameter parameters[MBSP_MAX_PARAMETERS + 1]; /* a NULL name ends them */

    /* Adds the nodes and edges to the context, whose parameter values are in range. */
    void (*build)(struct mbsp_generator_context *context);
};

#endif
