/* The parts of the store's test suite. They share one program, and so one PostgreSQL. */
#ifndef MBSP_TESTS_SERVER_STORE_CASES_H
#define MBSP_TESTS_SERVER_STORE_CASES_H

#include "server/store/fixture.h"

void add_job_cases(TCase *tests);
void add_reuse_cases(TCase *tests);
void add_attempt_cases(TCase *tests);
void add_turn_cases(TCase *tests);
void add_operation_cases(TCase *tests);
void add_form_cases(TCase *tests);
void add_queue_cases(TCase *tests);

#endif
