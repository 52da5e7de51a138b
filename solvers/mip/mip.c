/* Builds a MIP row by row. The terms of all rows lie in one array, and those after the last closed
 * row form the open row. Closing it merges repeated columns, moves the constants to the right-hand
 * side, and drops the row if the columns' bounds imply it. */
#include "solvers/mip/mip.h"

#include "core/array.h"

#include <math.h>
#include <stdio.h>

/* The start may miss a row's bound, through rounding, by this part of the row's largest number. */
static const double START_TOLERANCE = 1e-9;

/* A row counts as implied if it can miss its bound only by this part of its constant terms. */
static const double IMPLIED_TOLERANCE = 1e-12;

/* Whether this is the index of a column, or a constant. A builder may compute indices, which are
 * meaningless after a failure. */
#define IS_COLUMN_OR_CONSTANT(mip, column) \
    ((mip)->failure || ((column) >= MBSP_MIP_ONE && (column) < (int)(mip)->column_count))

/* Makes room for one more item in one of the program's arrays, or records why there is none. */
static bool make_room(struct mbsp_mip *mip, void *array_address, size_t *capacity, size_t count,
                      size_t item_size)
{
    if (mip->failure)
        return false;
    if (mip->size_limit && mip->column_count + mip->term_count >= mip->size_limit)
        mip->failure = MBSP_ETOOLARGE;
    else if (!mbsp_reserve(array_address, capacity, count + 1, item_size))
        mip->failure = MBSP_ENOMEM;
    return !mip->failure;
}

int mbsp_mip_column(struct mbsp_mip *mip, struct mbsp_mip_column column)
{
    assert(isfinite(column.lower) && column.lower <= column.upper && isfinite(column.cost));
    if (!make_room(mip, &mip->columns, &mip->column_capacity, mip->column_count, sizeof column))
        return MBSP_MIP_ZERO;
    if (column.integer || column.unit <= 0)
        column.unit = 1;
    mip->columns[mip->column_count] = column;
    return (int)mip->column_count++;
}

int mbsp_mip_binary(struct mbsp_mip *mip, struct mbsp_mip_name name, double cost)
{
    return mbsp_mip_column(
        mip, (struct mbsp_mip_column){.name = name, .upper = 1, .cost = cost, .integer = true});
}

int mbsp_mip_amount(struct mbsp_mip *mip, struct mbsp_mip_name name, double cost, double unit)
{
    return mbsp_mip_column(
        mip, (struct mbsp_mip_column){.name = name, .upper = INFINITY, .cost = cost, .unit = unit});
}

void mbsp_mip_add(struct mbsp_mip *mip, double coefficient, int column)
{
    assert((isfinite(coefficient) || column == MBSP_MIP_ZERO) &&
           IS_COLUMN_OR_CONSTANT(mip, column));
    if (column == MBSP_MIP_ONE)
        mip->open_constant += coefficient;
    else if (column >= 0 && coefficient != 0 &&
             make_room(mip, &mip->terms, &mip->term_capacity, mip->term_count, sizeof *mip->terms))
        mip->terms[mip->term_count++] = (struct mbsp_mip_term){coefficient, column};
}

static int by_column(const void *left, const void *right)
{
    return ((const struct mbsp_mip_term *)left)->column -
           ((const struct mbsp_mip_term *)right)->column;
}

/* Sums the open row's terms column by column, and drops those that cancel. */
static void merge_terms(struct mbsp_mip *mip, size_t first)
{
    if (mip->term_count - first < 2)
        return;
    struct mbsp_mip_term *terms = mip->terms;
    qsort(terms + first, mip->term_count - first, sizeof *terms, by_column);
    size_t end = first;
    for (size_t i = first; i < mip->term_count;) {
        struct mbsp_mip_term sum = terms[i++];
        while (i < mip->term_count && terms[i].column == sum.column)
            sum.coefficient += terms[i++].coefficient;
        if (sum.coefficient != 0)
            terms[end++] = sum;
    }
    mip->term_count = end;
}

/* Whether the row holds for all sums from `least` to `most`. */
static bool row_holds(const struct mbsp_mip_row *row, double least, double most, double slack)
{
    return (row->sense == MBSP_MIP_AT_LEAST || most <= row->bound + slack) &&
           (row->sense == MBSP_MIP_AT_MOST || least >= row->bound - slack);
}

/* Whether the row holds for all values within the columns' bounds. */
static bool is_implied(const struct mbsp_mip *mip, const struct mbsp_mip_row *row)
{
    double least = 0;
    double most = 0;
    for (size_t i = row->first; i < row->end; i++) {
        double coefficient = mip->terms[i].coefficient;
        const struct mbsp_mip_column *column = &mip->columns[mip->terms[i].column];
        least += coefficient * (coefficient > 0 ? column->lower : column->upper);
        most += coefficient * (coefficient > 0 ? column->upper : column->lower);
    }
    return row_holds(row, least, most, IMPLIED_TOLERANCE * fabs(mip->open_constant));
}

static size_t first_open_term(const struct mbsp_mip *mip)
{
    return mip->row_count ? mip->rows[mip->row_count - 1].end : 0;
}

static void close_row(struct mbsp_mip *mip, struct mbsp_mip_name name, enum mbsp_mip_sense sense,
                      double bound)
{
    if (mip->failure)
        return;
    size_t first = first_open_term(mip);
    merge_terms(mip, first);
    struct mbsp_mip_row row = {name, sense, bound - mip->open_constant, first, mip->term_count};
    if (is_implied(mip, &row))
        mip->term_count = first;
    else if (make_room(mip, &mip->rows, &mip->row_capacity, mip->row_count, sizeof row))
        mip->rows[mip->row_count++] = row;
    mip->open_constant = 0;
}

void mbsp_mip_at_most(struct mbsp_mip *mip, struct mbsp_mip_name name, double bound)
{
    close_row(mip, name, MBSP_MIP_AT_MOST, bound);
}

void mbsp_mip_at_least(struct mbsp_mip *mip, struct mbsp_mip_name name, double bound)
{
    close_row(mip, name, MBSP_MIP_AT_LEAST, bound);
}

void mbsp_mip_equal(struct mbsp_mip *mip, struct mbsp_mip_name name, double bound)
{
    close_row(mip, name, MBSP_MIP_EQUAL, bound);
}

void mbsp_mip_at_most_column(struct mbsp_mip *mip, struct mbsp_mip_name name, int column)
{
    double sum = mip->open_constant;
    for (size_t i = first_open_term(mip); i < mip->term_count; i++)
        sum += mip->terms[i].coefficient * mip->columns[mip->terms[i].column].start;
    mbsp_mip_set_start(mip, column, fmax(sum, mbsp_mip_start(mip, column)));
    mbsp_mip_add(mip, -1, column);
    mbsp_mip_at_most(mip, name, 0);
}

double mbsp_mip_start(const struct mbsp_mip *mip, int column)
{
    assert(IS_COLUMN_OR_CONSTANT(mip, column));
    return column >= 0 ? mip->columns[column].start : column == MBSP_MIP_ONE;
}

void mbsp_mip_set_start(struct mbsp_mip *mip, int column, double value)
{
    assert(IS_COLUMN_OR_CONSTANT(mip, column));
    if (column >= 0)
        mip->columns[column].start = value;
}

bool mbsp_mip_finish(const struct mbsp_mip *mip, struct mbsp_error *error)
{
    assert(mip->failure || (first_open_term(mip) == mip->term_count && mip->open_constant == 0));
    if (mip->failure == MBSP_ETOOLARGE)
        return mbsp_fail(error, MBSP_ETOOLARGE, "the ILP has over %zu variables and coefficients",
                         mip->size_limit);
    return !mip->failure || mbsp_fail_memory(error);
}

static bool check_start_of_row(const struct mbsp_mip *mip, const struct mbsp_mip_row *row,
                               struct mbsp_error *error)
{
    double sum = 0;
    double largest = 0;
    for (size_t i = row->first; i < row->end; i++) {
        const struct mbsp_mip_column *column = &mip->columns[mip->terms[i].column];
        sum += mip->terms[i].coefficient * column->start;
        largest =
            fmax(largest, fabs(mip->terms[i].coefficient) * fmax(column->start, column->unit));
    }
    return row_holds(row, sum, sum, START_TOLERANCE * fmax(largest, fabs(row->bound))) ||
           mbsp_fail(error, MBSP_EINTERNAL, "the start breaks row %s: %.17g against %.17g",
                     mbsp_mip_name_text(row->name).text, sum, row->bound);
}

bool mbsp_mip_check_start(const struct mbsp_mip *mip, struct mbsp_error *error)
{
    for (size_t i = 0; i < mip->column_count; i++) {
        const struct mbsp_mip_column *column = &mip->columns[i];
        if (column->start < column->lower || column->start > column->upper ||
            (column->integer && column->start != floor(column->start)))
            return mbsp_fail(error, MBSP_EINTERNAL, "the start gives %s the value %g",
                             mbsp_mip_name_text(column->name).text, column->start);
    }
    for (size_t i = 0; i < mip->row_count; i++)
        if (!check_start_of_row(mip, &mip->rows[i], error))
            return false;
    return true;
}

double mbsp_mip_start_objective(const struct mbsp_mip *mip)
{
    double objective = mip->offset;
    for (size_t i = 0; i < mip->column_count; i++)
        objective += mip->columns[i].cost * mip->columns[i].start;
    return objective;
}

struct mbsp_mip_text mbsp_mip_name_text(struct mbsp_mip_name name)
{
    assert(name.family && name.index_count >= 1 && name.index_count <= 3);
    struct mbsp_mip_text result;
    size_t length = (size_t)snprintf(result.text, sizeof result.text, "%.48s", name.family);
    for (int i = 0; i < name.index_count; i++)
        length += (size_t)snprintf(result.text + length, sizeof result.text - length, "_%d",
                                   name.index[i]);
    return result;
}

void mbsp_mip_release(struct mbsp_mip *mip)
{
    free(mip->columns);
    free(mip->rows);
    free(mip->terms);
    *mip = (struct mbsp_mip){0};
}
