#include "solvers/run/options.h"

struct mbsp_options mbsp_options_default(void)
{
    return (struct mbsp_options){
#define X(type, name, initial, ...) .name = (initial),
        MBSP_OPTIONS(X)
#undef X
    };
}

enum mbsp_scheduler mbsp_options_scheduler(const struct mbsp_options *options, int processors)
{
    if (options->scheduler != MBSP_SCHEDULER_DEFAULT)
        return options->scheduler;
    return processors == 1 ? MBSP_SCHEDULER_DFS : MBSP_SCHEDULER_BSPG;
}
