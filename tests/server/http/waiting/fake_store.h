/* A stand-in for the one function of the store that the status cache calls, mbsp_store_status. The
 * linker finds this definition first, and so leaves the real store out of the test program. */
#ifndef MBSP_TESTS_SERVER_HTTP_WAITING_FAKE_STORE_H
#define MBSP_TESTS_SERVER_HTTP_WAITING_FAKE_STORE_H

#include "server/store/jobs.h"

/* Every id is a job with this state and so many incumbents. */
struct fake_store {
    enum mbsp_job_state state;
    int incumbents;
    bool is_away;              /* reads fail with MBSP_EUNAVAILABLE */
    void (*during_read)(void); /* if set, is called once a read has taken its values */
    int reads;                 /* counts the calls */
};

extern struct fake_store fake_store;

#endif
