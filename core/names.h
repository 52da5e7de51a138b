/* A table of distinct strings, numbered in the order in which they were added. A zeroed struct is
 * an empty table. */
#ifndef MBSP_CORE_NAMES_H
#define MBSP_CORE_NAMES_H

#include <stddef.h>

struct mbsp_names {
    int count;
    char *text; /* all names, each with its NUL */
    size_t text_length, text_capacity;
    size_t *offsets;
    size_t offset_capacity;
    int *slots; /* open addressing; -1 is free */
    size_t slot_count;
};

/* The number of `name`, or -1. */
int mbsp_names_find(const struct mbsp_names *names, const char *name);

/* The number of `name`, which is copied in if it is new; -1 when out of memory. */
int mbsp_names_intern(struct mbsp_names *names, const char *name);

/* Valid until the next name is added. */
static inline const char *mbsp_names_get(const struct mbsp_names *names, int index)
{
    return names->text + names->offsets[index];
}

void mbsp_names_release(struct mbsp_names *names);

#endif
