/* Sends one request to the server, and tries it again while the server is away or busy.
 *
 * An attempt is repeated if the connection was refused, broke or timed out, or if the answer is
 * 429, 502, 503 or 504. A failure to resolve the host or to set up TLS is repeated only if the
 * server has answered before; until then, it most likely means a wrong address. Any other failure
 * is final.
 *
 * The pause between attempts doubles each time, up to a limit, and is longer if the server asks for
 * that with Retry-After. The client gives up `retry_for` seconds after the first failure. It tells
 * the user once that it is trying again.
 *
 * An attempt whose answer was lost may still have taken effect, so every request must be safe to
 * repeat. For a submission, the idempotency key makes it so. */
#ifndef MBSP_CLI_CLIENT_REQUEST_H
#define MBSP_CLI_CLIENT_REQUEST_H

#include "cli/client/client.h"

#include <stdatomic.h>

/* All but the first two fields may stay zero. */
struct mbsp_client_request {
    const char *method;           /* "GET", "POST" or "DELETE" */
    const struct mbsp_text *path; /* with its query; see url_path.h */
    const struct mbsp_text *body; /* of a POST */
    const char *idempotency_key;
    const char *file_name; /* the server names the job after it, unless the job has a name */
    const char *body_file; /* where the body came from; named if the server finds fault with it */

    /* Once this is true, no new attempt starts. An attempt that is under way is cut short only if
     * it cannot have changed anything: a GET, or an upload that is not complete. */
    const atomic_bool *interrupt;
};

/* Overwrites `reply` with the body of the answer, and succeeds if the status is 2xx. For any other
 * status, the error holds the server's explanation. */
bool mbsp_client_send(struct mbsp_client *client, const struct mbsp_client_request *request,
                      struct mbsp_text *reply, struct mbsp_error *error);

#endif
