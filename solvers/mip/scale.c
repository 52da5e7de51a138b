/* Scales the columns, the rows and the objective of a MIP to numbers of about 1, for CBC. */
#include "solvers/mip/scale.h"

#include <math.h>

/* CBC copes with numbers in this range. They are left alone, since CBC makes use of whole
 * coefficients, which scaling would turn into fractions. */
static const double LEAST_UNSCALED = 0.5;
static const double MOST_UNSCALED = 1024;

/* The power of two by which to divide some numbers, given the largest magnitude among them. */
static double unit_for(double largest)
{
    if (largest == 0 || (largest >= LEAST_UNSCALED && largest <= MOST_UNSCALED))
        return 1;
    return exp2(logb(largest));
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
        /* A row without terms is scaled by its bound, so that CBC sees if it is violated. */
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
