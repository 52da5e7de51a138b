/* A hash table of distinct strings, which it numbers from 0 in the order in which they are added. A
 * zeroed struct is an empty table. */
#ifndef MBSP_CORE_NAMES_H
#define MBSP_CORE_NAMES_H

#include <assert.h>
#include <stddef.h>

struct mbsp_names {
    int count;
    char *text; /* all names one after the other, each with its NUL */
    size_t text_length, text_capacity;
    size_t *offsets; /* per name: where it begins in `text` */
    size_t offset_capacity;
    int *slots;        /* open addressing with linear probing: a name's number, or -1 if free */
    size_t slot_count; /* 0 or a power of two; at most half of the slots are taken */
};

/* Returns the number of `name`, or -1 if the table does not have it. */
int mbsp_names_find(const struct mbsp_names *names, const char *name);

/* Returns the number of `name`, after adding a copy if it is new. Returns -1 when out of memory. */
int mbsp_names_intern(struct mbsp_names *names, const char *name);

/* Returns the name with this number. The pointer is valid until the next name is added. */
static inline const char *mbsp_names_get(const struct mbsp_names *names, int index)
{
    assert(index >= 0 && index < names->count);
    return names->text + names->offsets[index];
}

void mbsp_names_release(struct mbsp_names *names);

#endif
