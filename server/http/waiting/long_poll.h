/* Long polls: answering with a job's status once the client's wait is over.
 *
 * The wait is over when the job has ended, when it has more incumbents than the client knows of,
 * when the deadline has passed, or when the wait was cut short. A plain poll is a long poll whose
 * deadline has passed already. The thread that owns the exchange may call these. */
#ifndef MBSP_SERVER_HTTP_WAITING_LONG_POLL_H
#define MBSP_SERVER_HTTP_WAITING_LONG_POLL_H

#include "server/http/exchange/exchange.h"
#include "server/http/waiting/status_cache.h"

/* Sets the exchange's deadline from the query parameter `wait`, in seconds. A missing parameter
 * counts as 0, and one above 300 as 300. */
bool mbsp_long_poll_set_deadline(struct mbsp_exchange *exchange, struct mbsp_error *error);

/* If the wait is over, replies 200 with the status, takes over its document, and returns true.
 * Otherwise it changes nothing. */
bool mbsp_long_poll_answer_if_over(struct mbsp_exchange *exchange,
                                   struct mbsp_rendered_status *status);

/* Gets the status of the exchange's job, and either answers with it or sets MBSP_NEXT_WAIT, so that
 * the exchange's handler is run again later. It may wait for the store, so it needs a pool thread.
 */
bool mbsp_long_poll(struct mbsp_status_cache *cache, struct mbsp_exchange *exchange,
                    struct mbsp_error *error);

#endif
