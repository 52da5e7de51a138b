/* Answering with a job's status: at once, or when the job has got far enough. */
#ifndef MBSP_SERVER_HTTP_WAITING_LONG_POLL_H
#define MBSP_SERVER_HTTP_WAITING_LONG_POLL_H

#include "server/http/waiting/status_cache.h"

/* Sets the exchange's deadline from the parameter `wait`. */
mbsp_handler mbsp_long_poll_read_wait;

/* If the wait is over, replies 200 and takes the snapshot's document. */
bool mbsp_long_poll_answer(struct mbsp_exchange *exchange, struct mbsp_snapshot *snapshot);

/* Answers from the store, or waits for the exchange's handler to be run again. */
mbsp_handler mbsp_long_poll;

#endif
