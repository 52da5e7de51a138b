/* The fixture of the tests on schedules: the example of docs/model.md. Input a feeds b and c, which
 * both feed d. There are two processors, g = 2, L = 10, and just enough memory. */
#ifndef MBSP_TESTS_CORE_DIAMOND_H
#define MBSP_TESTS_CORE_DIAMOND_H

#include "core/instance.h"
#include "core/schedule.h"

struct diamond {
    struct mbsp_instance instance;
    struct mbsp_schedule schedule;
};

extern struct diamond diamond;

/* A valid schedule in which processor 1 computes c, and processor 0 the rest. */
extern const char *const ON_TWO_PROCESSORS;

void set_up_diamond(void);
void tear_down_diamond(void);

/* Replaces the instance's DAG and memory. The texts are those of dag_from_text. */
void use_dag(const char *nodes, const char *edges, double memory);

/* Replaces the schedule and returns it. The text is that of schedule_from_text. */
const struct mbsp_schedule *use_schedule(const char *text);

#endif
