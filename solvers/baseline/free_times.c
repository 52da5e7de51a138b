#include "solvers/baseline/free_times.h"

/* `one` may be -1. */
static int free_sooner(const struct mbsp_free_times *times, int one, int other)
{
    if (one < 0 || times->at[other] < times->at[one])
        return other;
    return times->at[other] == times->at[one] && other < one ? other : one;
}

static void replay_match(struct mbsp_free_times *times, size_t entry)
{
    times->tree[entry] = free_sooner(times, times->tree[2 * entry], times->tree[2 * entry + 1]);
}

void mbsp_free_times_init(struct mbsp_free_times *times, const struct mbsp_architecture *machine,
                          int processors, struct mbsp_allocations *group)
{
    *times = (struct mbsp_free_times){.machine = machine, .processors = processors};
    times->at = mbsp_allocate(group, (size_t)processors, sizeof *times->at);
    times->tree = mbsp_allocate(group, 2 * (size_t)processors, sizeof *times->tree);
    if (times->at && times->tree)
        mbsp_free_times_reset(times);
}

void mbsp_free_times_reset(struct mbsp_free_times *times)
{
    for (int processor = 0; processor < times->processors; processor++) {
        times->at[processor] = 0;
        times->tree[times->processors + processor] = processor;
    }
    for (int entry = times->processors - 1; entry >= 1; entry--)
        replay_match(times, (size_t)entry);
}

void mbsp_free_times_set(struct mbsp_free_times *times, int processor, double time)
{
    assert(processor >= 0 && processor < times->processors);
    times->at[processor] = time;
    for (int entry = (times->processors + processor) / 2; entry >= 1; entry /= 2)
        replay_match(times, (size_t)entry);
}

int mbsp_first_free(const struct mbsp_free_times *times, int type)
{
    struct mbsp_processors range = mbsp_processors_of(times->machine, type);
    int first = -1, low = times->processors + range.first;
    int high = times->processors + (range.end < times->processors ? range.end : times->processors);
    for (; low < high; low /= 2, high /= 2) {
        if (low % 2 == 1)
            first = free_sooner(times, first, times->tree[low++]);
        if (high % 2 == 1)
            first = free_sooner(times, first, times->tree[--high]);
    }
    return first;
}
