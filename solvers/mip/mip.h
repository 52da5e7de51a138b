/* A mixed-integer program (MIP) as plain data, and the calls that build one. The program is sparse
 * and is always minimised. A zeroed struct is an empty program.
 *
 * A column is a variable, and a row is a linear constraint. To build a row, add its terms one by
 * one and then close it with its sense and right-hand side. This states load - blue <= 0:
 *
 *     mbsp_mip_add(mip, 1, load);
 *     mbsp_mip_add(mip, -1, blue);
 *     mbsp_mip_at_most(mip, MBSP_MIP_NAME("load_needs_blue", node, step), 0);
 *
 * The building calls return no errors. The first failure is kept in the program, later calls add
 * nothing, and mbsp_mip_finish reports it at the end.
 *
 * A program may carry a start: a known solution, from which the solver begins. */
#ifndef MBSP_SOLVERS_MIP_MIP_H
#define MBSP_SOLVERS_MIP_MIP_H

#include "core/error.h"

#include <assert.h>
#include <stddef.h>

/* The constants 0 and 1. They may be passed wherever the index of a column may, so a variable
 * whose value is known need not be created, and the code that builds rows need not care. */
enum {
    MBSP_MIP_ZERO = -1,
    MBSP_MIP_ONE = -2,
};

/* The name of a row or a column. As text it reads family_1_2_3. */
struct mbsp_mip_name {
    const char *family; /* a static string */
    int index_count;
    int index[3];
};

/* Makes a name of a family and one to three indices. */
#define MBSP_MIP_NAME(family, ...) \
    ((struct mbsp_mip_name){(family), sizeof((int[]){__VA_ARGS__}) / sizeof(int), {__VA_ARGS__}})

struct mbsp_mip_column {
    struct mbsp_mip_name name;
    double lower, upper; /* the lower bound is finite; the upper may be INFINITY */
    double cost;         /* its coefficient in the objective */
    double start;        /* its value in the start, if the program has one */
    double unit;         /* the typical size of a continuous column, for scaling; 0 means 1 */
    bool integer;
};

enum mbsp_mip_sense {
    MBSP_MIP_AT_MOST,
    MBSP_MIP_AT_LEAST,
    MBSP_MIP_EQUAL,
};

struct mbsp_mip_term {
    double coefficient;
    int column;
};

struct mbsp_mip_row {
    struct mbsp_mip_name name;
    enum mbsp_mip_sense sense;
    double bound;      /* the right-hand side */
    size_t first, end; /* its range in the program's terms; each column occurs at most once */
};

struct mbsp_mip {
    /* The builder of the program sets these. */
    double offset;     /* a constant in the objective */
    bool has_start;    /* the columns' start values are a solution */
    size_t size_limit; /* the most columns and terms together; 0 for no limit */

    struct mbsp_mip_column *columns;
    struct mbsp_mip_row *rows;
    struct mbsp_mip_term *terms;
    size_t column_count, row_count, term_count;

    /* MBSP_ENOMEM or MBSP_ETOOLARGE once building has failed. A builder should end long loops then,
     * and may set it for a failure of its own. */
    enum mbsp_code failure;

    /* The rest belongs to mip.c. */
    size_t column_capacity, row_capacity, term_capacity;
    double open_constant; /* the sum of the open row's terms on MBSP_MIP_ONE */
};

/* Each of these three adds a column and returns its index, or MBSP_MIP_ZERO after a failure.
 * Columns are numbered from 0 in the order in which they are added. */
int mbsp_mip_column(struct mbsp_mip *mip, struct mbsp_mip_column column);
int mbsp_mip_binary(struct mbsp_mip *mip, struct mbsp_mip_name name, double cost);
/* The column is continuous and non-negative, and its values are of about the size `unit`. */
int mbsp_mip_amount(struct mbsp_mip *mip, struct mbsp_mip_name name, double cost, double unit);

/* Adds coefficient * column to the open row. The same column may be added several times. */
void mbsp_mip_add(struct mbsp_mip *mip, double coefficient, int column);

/* Each of these closes the open row. A row that the columns' bounds imply is left out. */
void mbsp_mip_at_most(struct mbsp_mip *mip, struct mbsp_mip_name name, double bound);
void mbsp_mip_at_least(struct mbsp_mip *mip, struct mbsp_mip_name name, double bound);
void mbsp_mip_equal(struct mbsp_mip *mip, struct mbsp_mip_name name, double bound);

/* Closes the open row as (its terms) <= column, and raises the column's start value as far as the
 * row needs. Several such rows make a column the maximum of several sums. The start values of the
 * terms must be final. */
void mbsp_mip_at_most_column(struct mbsp_mip *mip, struct mbsp_mip_name name, int column);

/* The start value of a column, or the value of a constant. */
double mbsp_mip_start(const struct mbsp_mip *mip, int column);

/* Sets a column's start value. Does nothing for a constant. */
void mbsp_mip_set_start(struct mbsp_mip *mip, int column, double value);

/* Reports whether building succeeded. Fails with MBSP_ENOMEM, or with MBSP_ETOOLARGE if the program
 * went beyond its size limit. No row may be left open. */
bool mbsp_mip_finish(const struct mbsp_mip *mip, struct mbsp_error *error);

/* Checks that the start meets every bound and row, since CBC silently drops one that does not.
 * Fails with MBSP_EINTERNAL, and names the first column or row that is violated. */
bool mbsp_mip_check_start(const struct mbsp_mip *mip, struct mbsp_error *error);

/* The objective value of the start, with the offset. */
double mbsp_mip_start_objective(const struct mbsp_mip *mip);

/* The value of a column or a constant in a solution, which has one value per column. */
static inline double mbsp_mip_value(const double *values, int column)
{
    assert(column >= MBSP_MIP_ONE);
    return column >= 0 ? values[column] : column == MBSP_MIP_ONE;
}

/* Whether a binary column, or a constant, is 1 in a solution. */
static inline bool mbsp_mip_is_set(const double *values, int column)
{
    return mbsp_mip_value(values, column) > 0.5;
}

/* A string that can be returned by value. */
struct mbsp_mip_text {
    char text[96];
};

struct mbsp_mip_text mbsp_mip_name_text(struct mbsp_mip_name name);

/* Frees the program's memory and leaves it empty. */
void mbsp_mip_release(struct mbsp_mip *mip);

#endif
