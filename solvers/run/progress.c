#include "solvers/run/progress.h"

const char *mbsp_stop_reason_name(enum mbsp_stop_reason reason)
{
    static const char *const names[] = {
#define X(reason, name) name,
        MBSP_STOP_REASONS(X)
#undef X
    };
    return names[reason];
}

double mbsp_gap(double cost, double lower_bound)
{
    return cost == 0 ? 0 : (cost - lower_bound) / cost;
}
