#include "core/names.h"

#include "core/array.h"
#include "core/random.h"

#include <limits.h>
#include <string.h>

enum {
    /* The number of slots of a new table. A power of two. */
    FIRST_SLOT_COUNT = 64,
    /* A table that is half full multiplies its slots by this. A power of two. */
    SLOT_GROWTH = 4,
};

/* The multiplier of the 64-bit FNV-1a hash. */
static const uint64_t FNV_PRIME = 0x100000001B3U;

/* Returns the slot that holds `name`, or else the free slot where it belongs. */
static size_t find_slot(const struct mbsp_names *names, const char *name)
{
    assert((size_t)names->count < names->slot_count);
    assert((names->slot_count & (names->slot_count - 1)) == 0);
    /* The table's address salts the hash, so that nobody can prepare names that all collide. */
    uint64_t hash = mbsp_mix((uintptr_t)names->slots);
    for (const char *c = name; *c; c++)
        hash = (hash ^ (unsigned char)*c) * FNV_PRIME;

    size_t mask = names->slot_count - 1, slot = mbsp_mix(hash) & mask;
    while (names->slots[slot] >= 0 && strcmp(mbsp_names_get(names, names->slots[slot]), name) != 0)
        slot = (slot + 1) & mask;
    return slot;
}

static bool grow_slots(struct mbsp_names *names)
{
    size_t slot_count = names->slot_count ? SLOT_GROWTH * names->slot_count : FIRST_SLOT_COUNT;
    int *slots = mbsp_int_array(slot_count, -1);
    if (!slots)
        return false;
    free(names->slots);
    names->slots = slots;
    names->slot_count = slot_count;
    for (int i = 0; i < names->count; i++)
        slots[find_slot(names, mbsp_names_get(names, i))] = i;
    return true;
}

int mbsp_names_find(const struct mbsp_names *names, const char *name)
{
    return names->count ? names->slots[find_slot(names, name)] : -1;
}

int mbsp_names_intern(struct mbsp_names *names, const char *name)
{
    if (2 * (size_t)names->count >= names->slot_count && !grow_slots(names))
        return -1;
    size_t slot = find_slot(names, name);
    if (names->slots[slot] >= 0)
        return names->slots[slot];

    size_t size = strlen(name) + 1;
    if (names->count == INT_MAX - 1 ||
        !mbsp_reserve(&names->text, &names->text_capacity, names->text_length + size, 1) ||
        !mbsp_reserve(&names->offsets, &names->offset_capacity, (size_t)names->count + 1,
                      sizeof *names->offsets))
        return -1;
    memcpy(names->text + names->text_length, name, size);
    names->offsets[names->count] = names->text_length;
    names->text_length += size;
    names->slots[slot] = names->count;
    return names->count++;
}

void mbsp_names_release(struct mbsp_names *names)
{
    free(names->text);
    free(names->offsets);
    free(names->slots);
    *names = (struct mbsp_names){0};
}
