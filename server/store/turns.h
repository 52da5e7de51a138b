/* Fair turns: the order in which owners are served. */
#ifndef MBSP_SERVER_STORE_TURNS_H
#define MBSP_SERVER_STORE_TURNS_H

#include "server/store/sql/session.h"

struct mbsp_turn_holder {
    char *owner;
    int64_t queued;
    int64_t running; /* workers */
    double waited;   /* seconds with a job queued, since an attempt of theirs last ended */
};

/* The owners with jobs queued or running: those who hold the fewest workers first, and among them
 * those with the least recent service. */
struct mbsp_turns {
    struct mbsp_turn_holder *at;
    size_t count, capacity;
};

/* Counts each owner's queued jobs up to `enough`. Release the turns in any case. */
void mbsp_turns_query(struct mbsp_sql_session *session, int64_t enough, struct mbsp_turns *turns);
void mbsp_turns_release(struct mbsp_turns *turns);

/* Moves to the front whoever has waited longest with nothing running, if that is `patience` seconds
 * or more, and says whether there is such an owner. */
bool mbsp_turns_favour_starved(struct mbsp_turns *turns, double patience);

/* Books the attempt that a running job is about to end to its owner's service. */
void mbsp_turns_charge(struct mbsp_sql_session *session, int64_t job);

#endif
