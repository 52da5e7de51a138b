/* A thread that listens on a PostgreSQL channel, and reconnects for as long as it lives. */
#ifndef MBSP_SERVER_STORE_SQL_LISTENER_H
#define MBSP_SERVER_STORE_SQL_LISTENER_H

#include "core/error.h"

#define MBSP_CHANNEL "mbsp"

struct mbsp_sql_listener;

/* `hear` gets each payload, and NULL whenever some may have been missed. The address outlives the
 * listener. */
struct mbsp_sql_listener *mbsp_sql_listener_start(const char *address,
                                                  void (*hear)(void *context, const char *payload),
                                                  void *context, struct mbsp_error *error);
void mbsp_sql_listener_stop(struct mbsp_sql_listener *listener);

#endif
