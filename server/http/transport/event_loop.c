#include "server/http/transport/event_loop.h"

#include <math.h>

bool mbsp_event_loop_init(struct mbsp_event_loop *loop, uv_async_cb on_wakeup, void *context)
{
    if (uv_loop_init(&loop->uv) != 0)
        return false;
    if (uv_async_init(&loop->uv, &loop->wakeup, on_wakeup) != 0) {
        uv_loop_close(&loop->uv);
        return false;
    }
    loop->wakeup.data = context;
    loop->stopping = false;
    return true;
}

void mbsp_event_loop_wake(struct mbsp_event_loop *loop)
{
    uv_async_send(&loop->wakeup);
}

void mbsp_event_loop_release(struct mbsp_event_loop *loop)
{
    loop->stopping = true;
    uv_close((uv_handle_t *)&loop->wakeup, NULL);
    uv_run(&loop->uv, UV_RUN_DEFAULT);
    uv_loop_close(&loop->uv);
}

uint64_t mbsp_timer_milliseconds(double seconds)
{
    return (uint64_t)ceil(fmax(seconds, 0) * 1000) + 1;
}
