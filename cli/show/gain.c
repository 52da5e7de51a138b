#include "cli/show/gain.h"

#include "cli/show/document.h"

#include <math.h>

double mbsp_gain(double cost, double reference)
{
    return reference == 0 ? 0 : 1 - cost / reference;
}

double mbsp_status_gain(const json_t *status)
{
    struct mbsp_measured_run run = mbsp_member_annotations(status).measured;
    double cost = mbsp_member_number(status, "cost");
    if (run.cost == 0)
        return mbsp_gain(cost, mbsp_member_number(status, "baseline_cost"));
    double processors = mbsp_member_number(json_object_get(status, "problem"), "processors");
    return run.processors == processors ? mbsp_gain(cost, run.cost) : NAN;
}
