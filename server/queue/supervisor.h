/* A supervisor sees one attempt at one job through. It starts a solver thread, and reports to the
 * store while that thread runs. The supervisor does no solving itself, so it can renew the lease
 * and act on a cancel or a shutdown even while the solver cannot be interrupted. */
#ifndef MBSP_SERVER_QUEUE_SUPERVISOR_H
#define MBSP_SERVER_QUEUE_SUPERVISOR_H

#include "server/queue/config.h"
#include "server/queue/mailbox.h"

struct mbsp_supervisor;

/* The configuration must stay valid until mbsp_supervisor_run has returned. Returns NULL when out
 * of memory. */
struct mbsp_supervisor *mbsp_supervisor_create(const struct mbsp_queue_config *config);
void mbsp_supervisor_destroy(struct mbsp_supervisor *supervisor);

/* Gives the supervisor its attempt, and starts the attempt's clock. Call it before any other thread
 * can see the supervisor. */
void mbsp_supervisor_assign(struct mbsp_supervisor *supervisor, const struct mbsp_attempt *attempt);

/* Supervises the attempt on the calling thread. Returns when the attempt is over and the solver
 * thread has ended. At a shutdown it does not wait for a solver that is still computing. */
void mbsp_supervisor_run(struct mbsp_supervisor *supervisor);

/* Any thread may call the functions below. */

const char *mbsp_supervisor_job_id(const struct mbsp_supervisor *supervisor);

/* How many of the process's workers the attempt takes up now. The number falls when a job that was
 * isolated after crashes stores an incumbent. */
int mbsp_supervisor_busy_workers(const struct mbsp_supervisor *supervisor);

/* Wakes the supervisor with MBSP_SIGNAL_STOP_ORDER or MBSP_SIGNAL_SHUTDOWN. */
void mbsp_supervisor_signal(struct mbsp_supervisor *supervisor, enum mbsp_mailbox_signal signal);

#endif
