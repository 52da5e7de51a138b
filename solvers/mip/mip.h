/* A sparse mixed-integer program that is minimised. A zeroed struct is an empty one.
 *
 * Add columns; then, for each row, add its terms and close it:
 *
 *     mbsp_mip_add(mip, 1, load);
 *     mbsp_mip_add(mip, -1, blue);
 *     mbsp_mip_at_most(mip, MBSP_MIP_NAME("load_needs_blue", node, step), 0);
 *
 * Building never fails on the spot: ask mbsp_mip_finish at the end. */
#ifndef MBSP_SOLVERS_MIP_MIP_H
#define MBSP_SOLVERS_MIP_MIP_H

#include "core/error.h"

#include <stddef.h>

/* Stand-ins for variables with a known value. They may be used wherever a column may. */
enum {
    MBSP_MIP_ZERO = -1,
    MBSP_MIP_ONE = -2,
};

/* Written as family_1_2_3. The family is a static string. */
struct mbsp_mip_name {
    const char *family;
    int index_count;
    int index[3];
};

/* A family and one to three indices. */
#define MBSP_MIP_NAME(family, ...) \
    ((struct mbsp_mip_name){(family), sizeof((int[]){__VA_ARGS__}) / sizeof(int), {__VA_ARGS__}})

struct mbsp_mip_column {
    struct mbsp_mip_name name;
    double lower, upper; /* the lower bound is finite; the upper may be INFINITY */
    double cost;
    double start; /* its value in the start, if the program has one */
    double unit;  /* for a continuous column, the size of its values, for scaling; 0 means 1 */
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
    double bound;
    size_t first, end; /* its terms, each column at most once */
};

struct mbsp_mip {
    double offset;     /* a constant in the objective */
    bool has_start;    /* the columns' start values are a solution */
    size_t size_limit; /* on columns plus terms; 0 for none */

    struct mbsp_mip_column *columns;
    struct mbsp_mip_row *rows;
    struct mbsp_mip_term *terms;
    size_t column_count, row_count, term_count;
    enum mbsp_code failure; /* once set, nothing more is added, and long loops should end */

    /* The rest belongs to mip.c. */
    size_t column_capacity, row_capacity, term_capacity;
    double open_constant;
};

/* Each returns the new column, or MBSP_MIP_ZERO after a failure. */
int mbsp_mip_column(struct mbsp_mip *mip, struct mbsp_mip_column column);
int mbsp_mip_binary(struct mbsp_mip *mip, struct mbsp_mip_name name, double cost);
/* Continuous, from 0 up, with values of about the size `unit`. */
int mbsp_mip_amount(struct mbsp_mip *mip, struct mbsp_mip_name name, double cost, double unit);

/* Adds a term to the open row. */
void mbsp_mip_add(struct mbsp_mip *mip, double coefficient, int column);

/* Each closes the open row. One that the columns' bounds already imply is left out. */
void mbsp_mip_at_most(struct mbsp_mip *mip, struct mbsp_mip_name name, double bound);
void mbsp_mip_at_least(struct mbsp_mip *mip, struct mbsp_mip_name name, double bound);
void mbsp_mip_equal(struct mbsp_mip *mip, struct mbsp_mip_name name, double bound);

/* Closes the open row as "column >= its terms", and raises the column's start value to meet it. */
void mbsp_mip_cover(struct mbsp_mip *mip, struct mbsp_mip_name name, int column);

/* The start value of a column or a stand-in. */
double mbsp_mip_start(const struct mbsp_mip *mip, int column);

/* Sets a column's start value. A stand-in keeps its own. */
void mbsp_mip_set_start(struct mbsp_mip *mip, int column, double value);

/* Fails with MBSP_ENOMEM, or MBSP_ETOOLARGE beyond the size limit, if building did. */
bool mbsp_mip_finish(const struct mbsp_mip *mip, struct mbsp_error *error);

/* Whether the start meets every bound and row; if not, MBSP_EINTERNAL names the first it breaks.
 * CBC drops a bad start without a word. */
bool mbsp_mip_check_start(const struct mbsp_mip *mip, struct mbsp_error *error);

double mbsp_mip_start_objective(const struct mbsp_mip *mip);

/* The value of a column or a stand-in in a solution. */
static inline double mbsp_mip_value(const double *values, int column)
{
    return column >= 0 ? values[column] : column == MBSP_MIP_ONE;
}

static inline bool mbsp_mip_is_set(const double *values, int column)
{
    return mbsp_mip_value(values, column) > 0.5;
}

struct mbsp_mip_text {
    char text[96];
};

struct mbsp_mip_text mbsp_mip_spell(struct mbsp_mip_name name);

/* Leaves an empty program. */
void mbsp_mip_release(struct mbsp_mip *mip);

#endif
