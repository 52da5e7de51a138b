/* A slow check of the search's state against the validator and the cost functions of core/, which
 * share no code with it. A build with MBSP_CHECKED runs it after every move. */
#ifndef MBSP_SOLVERS_SEARCH_STATE_AUDIT_H
#define MBSP_SOLVERS_SEARCH_STATE_AUDIT_H

#include "solvers/search/state/state.h"

enum {
#ifdef MBSP_CHECKED
    AUDIT_EVERY_MOVE = true
#else
    AUDIT_EVERY_MOVE = false
#endif
};

/* Exports the state and replays the schedule. Fails with MBSP_EINTERNAL if the schedule breaks a
 * rule other than the memory limit, or if the state and the replay disagree on the cost or on
 * whether the memory limit is kept. Call it between moves. */
bool mbsp_state_audit(struct search_state *state, struct mbsp_error *error);

#endif
