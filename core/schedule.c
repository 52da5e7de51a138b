#include "core/schedule.h"

#include "core/array.h"

#include <assert.h>
#include <string.h>

enum {
    PHASES_PER_SUPERSTEP = 4
};

void mbsp_schedule_add(struct mbsp_schedule *schedule, int superstep, int processor,
                       enum mbsp_op_kind kind, int node)
{
    assert(superstep >= 0 && processor >= 0);
    if (!mbsp_reserve(&schedule->ops, &schedule->capacity, schedule->count + 1,
                      sizeof *schedule->ops)) {
        schedule->out_of_memory = true;
        return;
    }
    schedule->ops[schedule->count++] = (struct mbsp_op){superstep, processor, kind, node};
    if (superstep >= schedule->superstep_count)
        schedule->superstep_count = superstep + 1;
}

/* The sort key within a superstep: by processor, then by phase. */
static size_t place_in_superstep(const struct mbsp_op *op)
{
    return (size_t)op->processor * PHASES_PER_SUPERSTEP + (size_t)mbsp_op_phase(op);
}

static size_t superstep_of(const struct mbsp_op *op)
{
    return (size_t)op->superstep;
}

bool mbsp_schedule_is_sorted(const struct mbsp_schedule *schedule)
{
    for (size_t i = 1; i < schedule->count; i++) {
        const struct mbsp_op *before = &schedule->ops[i - 1], *op = &schedule->ops[i];
        if (before->superstep != op->superstep
                ? before->superstep > op->superstep
                : place_in_superstep(before) > place_in_superstep(op))
            return false;
    }
    return true;
}

/* Copies the operations in the order of their keys, stably. False when out of memory. */
static bool counting_sort(struct mbsp_op *to, const struct mbsp_op *from, size_t count,
                          size_t (*key)(const struct mbsp_op *))
{
    size_t largest = 0;
    for (size_t i = 0; i < count; i++)
        if (key(&from[i]) > largest)
            largest = key(&from[i]);
    size_t *next = mbsp_array(largest + 2, sizeof *next);
    if (!next)
        return false;
    for (size_t i = 0; i < count; i++)
        next[key(&from[i]) + 1]++;
    for (size_t k = 1; k <= largest; k++)
        next[k] += next[k - 1];
    for (size_t i = 0; i < count; i++)
        to[next[key(&from[i])]++] = from[i];
    free(next);
    return true;
}

bool mbsp_schedule_sort(struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    if (schedule->out_of_memory)
        return mbsp_fail_memory(error);
    if (mbsp_schedule_is_sorted(schedule))
        return true;
    /* A radix sort: first by the minor key, and then stably by the major one. */
    struct mbsp_op *spare = mbsp_array(schedule->count, sizeof *spare);
    bool ok = spare && counting_sort(spare, schedule->ops, schedule->count, place_in_superstep) &&
              counting_sort(schedule->ops, spare, schedule->count, superstep_of);
    free(spare);
    assert(!ok || mbsp_schedule_is_sorted(schedule));
    return ok || mbsp_fail_memory(error);
}

void mbsp_schedule_close_gaps(struct mbsp_schedule *schedule)
{
    assert(mbsp_schedule_is_sorted(schedule));
    int previous = -1;
    schedule->superstep_count = 0;
    for (size_t i = 0; i < schedule->count; i++) {
        struct mbsp_op *op = &schedule->ops[i];
        schedule->superstep_count += op->superstep != previous;
        previous = op->superstep;
        op->superstep = schedule->superstep_count - 1;
    }
}

size_t mbsp_schedule_superstep_end(const struct mbsp_schedule *schedule, size_t first)
{
    assert(first <= schedule->count);
    size_t end = first;
    while (end < schedule->count && schedule->ops[end].superstep == schedule->ops[first].superstep)
        end++;
    return end;
}

bool mbsp_schedule_copy(struct mbsp_schedule *target, const struct mbsp_schedule *source,
                        struct mbsp_error *error)
{
    assert(target != source);
    if (!mbsp_reserve(&target->ops, &target->capacity, source->count, sizeof *target->ops))
        return mbsp_fail_memory(error);
    if (source->count > 0)
        memcpy(target->ops, source->ops, source->count * sizeof *target->ops);
    target->count = source->count;
    target->superstep_count = source->superstep_count;
    target->out_of_memory = source->out_of_memory;
    return true;
}

void mbsp_schedule_clear(struct mbsp_schedule *schedule)
{
    *schedule = (struct mbsp_schedule){.ops = schedule->ops, .capacity = schedule->capacity};
}

void mbsp_schedule_release(struct mbsp_schedule *schedule)
{
    free(schedule->ops);
    *schedule = (struct mbsp_schedule){0};
}

bool mbsp_schedule_merge_idle(struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    assert(mbsp_schedule_is_sorted(schedule));
    int merged = 0; /* the new number of the superstep at hand */
    for (size_t first = 0, end; first < schedule->count; first = end) {
        bool has_later_phase = false;
        end = mbsp_schedule_superstep_end(schedule, first);
        for (size_t i = first; i < end; i++) {
            has_later_phase = has_later_phase || schedule->ops[i].kind >= MBSP_OP_SAVE;
            schedule->ops[i].superstep = merged;
        }
        schedule->superstep_count = merged + 1;
        merged += has_later_phase;
    }
    return mbsp_schedule_sort(schedule, error);
}

void mbsp_ops_reverse(struct mbsp_op *ops, size_t count)
{
    for (size_t i = 0; i < count / 2; i++) {
        struct mbsp_op op = ops[i];
        ops[i] = ops[count - 1 - i];
        ops[count - 1 - i] = op;
    }
}
