#include "server/store/cases.h"

void add_tests(TCase *tests)
{
    add_store_fixtures(tests);
    add_form_cases(tests);
    add_job_cases(tests);
    add_reuse_cases(tests);
    add_attempt_cases(tests);
    add_turn_cases(tests);
    add_operation_cases(tests);
    add_queue_cases(tests);
}
