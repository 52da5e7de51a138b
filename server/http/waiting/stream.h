/* Sends a reply that its handler writes piece by piece (MBSP_NEXT_STREAM). Polling thread only. */
#ifndef MBSP_SERVER_HTTP_WAITING_STREAM_H
#define MBSP_SERVER_HTTP_WAITING_STREAM_H

#include "server/http/exchange/exchange.h"

#include <microhttpd.h>

enum MHD_Result mbsp_stream_open(struct mbsp_exchange *exchange);

#endif
