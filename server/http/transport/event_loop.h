/* The libuv loop that the I/O thread runs. All sockets and timers of the server belong to it, so
 * they need no locks. Other threads can do two things only: wake the loop, and use `stopping`. */
#ifndef MBSP_SERVER_HTTP_TRANSPORT_EVENT_LOOP_H
#define MBSP_SERVER_HTTP_TRANSPORT_EVENT_LOOP_H

#include <stdatomic.h>
#include <stdbool.h>
#include <uv.h>

struct mbsp_event_loop {
    uv_loop_t uv;
    uv_async_t wakeup;
    atomic_bool stopping; /* the server is shutting down; wake the loop after setting this */
};

/* After mbsp_event_loop_wake, the loop calls `on_wakeup` with a handle whose `data` is `context`.
 * Several wakes may result in one call. If this fails, there is nothing to release. */
bool mbsp_event_loop_init(struct mbsp_event_loop *loop, uv_async_cb on_wakeup, void *context);

/* Any thread may call this. */
void mbsp_event_loop_wake(struct mbsp_event_loop *loop);

/* Sets `stopping`, and runs the loop on the calling thread until all its handles have closed. No
 * other thread may be running the loop, or wake it from here on. */
void mbsp_event_loop_release(struct mbsp_event_loop *loop);

/* The timeout for a libuv timer that must not fire before `seconds` have passed. One millisecond is
 * added because libuv's clock is rounded down to whole milliseconds. */
uint64_t mbsp_timer_milliseconds(double seconds);

#endif
