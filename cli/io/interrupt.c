#include "cli/io/interrupt.h"

#include "core/clock.h"

#include <signal.h>
#include <stdbool.h>

/* A signal within this time of the first is ignored as a duplicate. Supervisors such as timeout(1)
 * send one signal twice: to the process, and to its group. */
static const long long DUPLICATE_WINDOW_MILLISECONDS = 500;

/* A signal handler can reach nothing but globals. */
static atomic_bool interrupted;
static atomic_llong interrupted_at; /* milliseconds on the monotonic clock; 0 before any signal */

static void on_signal(int number)
{
    long long milliseconds = (long long)(mbsp_clock_seconds() * 1000);
    long long first = 0; /* a failed exchange sets it to the time of the first signal */
    if (atomic_compare_exchange_strong(&interrupted_at, &first, milliseconds)) {
        interrupted = true;
    } else if (milliseconds - first > DUPLICATE_WINDOW_MILLISECONDS) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

const atomic_bool *mbsp_catch_interrupts(void)
{
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    return &interrupted;
}
