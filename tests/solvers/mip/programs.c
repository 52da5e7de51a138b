#include "solvers/mip/programs.h"

#include "core/random.h"

void build_two_machines(struct mbsp_mip *mip, double unit)
{
    static const double times[] = {3, 3, 2, 2, 2};
    int makespan = mbsp_mip_amount(mip, MBSP_MIP_NAME("makespan", 0), 1, unit);
    for (int job = 0; job < 5; job++)
        mbsp_mip_binary(mip, MBSP_MIP_NAME("second", job), 0);
    for (int machine = 0; machine < 2; machine++) {
        for (int job = 0; job < 5; job++) {
            mbsp_mip_add(mip, (machine ? 1 : -1) * times[job] * unit, job + 1);
            mbsp_mip_add(mip, times[job] * unit, machine ? MBSP_MIP_ZERO : MBSP_MIP_ONE);
        }
        mbsp_mip_add(mip, -1, makespan);
        mbsp_mip_at_most(mip, MBSP_MIP_NAME("busy", machine), 0);
    }
    mip->offset = unit;
    mbsp_mip_set_start(mip, makespan, 12 * unit);
    mip->has_start = true;
}

void build_endless(struct mbsp_mip *mip)
{
    struct mbsp_random random = {1};
    for (int i = 0; i < 70; i++)
        mbsp_mip_binary(mip, MBSP_MIP_NAME("x", i), 1);
    for (int row = 0; row < 8; row++) {
        for (int i = 0; i < 70; i++)
            mbsp_mip_add(mip, mbsp_random_below(&random, 100), i);
        mbsp_mip_equal(mip, MBSP_MIP_NAME("half", row), 1750);
    }
}
