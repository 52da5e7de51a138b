#include "solvers/mip/scale.h"

#include <math.h>

/* A power of two that brings `largest` near 1, or 1 if CBC copes with it as it is: CBC makes use of
 * whole coefficients. */
static double unit_for(double largest)
{
    return largest == 0 || (largest >= 0.5 && largest <= 1024) ? 1 : exp2(logb(largest));
}

double mbsp_mip_scale(struct mbsp_mip *mip)
{
    double largest_cost = 0;
    for (size_t i = 0; i < mip->column_count; i++) {
        struct mbsp_mip_column *column = &mip->columns[i];
        column->unit = unit_for(column->unit);
        largest_cost = fmax(largest_cost, fabs(column->cost * column->unit));
    }
    for (struct mbsp_mip_row *row = mip->rows; row < mip->rows + mip->row_count; row++) {
        double largest = row->first == row->end ? fabs(row->bound) : 0;
        for (size_t i = row->first; i < row->end; i++) {
            mip->terms[i].coefficient *= mip->columns[mip->terms[i].column].unit;
            largest = fmax(largest, fabs(mip->terms[i].coefficient));
        }
        double unit = unit_for(largest);
        for (size_t i = row->first; i < row->end; i++)
            mip->terms[i].coefficient /= unit;
        row->bound /= unit;
    }
    return unit_for(largest_cost);
}
