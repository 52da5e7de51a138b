/* The slow check beside the fast code. Builds with MBSP_CHECKED run it after every move. */
#ifndef MBSP_SEARCH_AUDIT_H
#define MBSP_SEARCH_AUDIT_H

#include "solvers/search/plan/plan.h"

enum {
#ifdef MBSP_CHECKED
    CHECKED = true
#else
    CHECKED = false
#endif
};

/* Exports and replays the plan. Fails with MBSP_EINTERNAL if it breaks a rule other than that of
 * memory, or if its incremental cost or its verdict on memory is not the replay's. */
bool mbsp_plan_audit(struct plan *plan, struct mbsp_error *error);

#endif
