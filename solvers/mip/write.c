/* Writes a MIP in the MPS format, which goes column by column, or in the LP format, which goes row
 * by row. Numbers get 17 digits, so that they are read back exactly. Errors of the stream are
 * checked once, at the end. */
#include "solvers/mip/write.h"

#include "solvers/mip/matrix.h"

#include <errno.h>
#include <math.h>
#include <string.h>

/* Some readers of the LP format limit the length of a line. */
static const size_t TERMS_PER_LINE = 3;

/* MPS puts a pair of markers around each run of integer columns. */
static void write_mps_column(const struct mbsp_mip *mip, const struct mbsp_mip_matrix *matrix,
                             size_t index, FILE *file)
{
    const struct mbsp_mip_column *column = &mip->columns[index];
    struct mbsp_mip_text name = mbsp_mip_name_text(column->name);
    if (column->integer && (index == 0 || !column[-1].integer))
        fputs(" MARKER 'MARKER' 'INTORG'\n", file);
    fprintf(file, " %s cost %.17g\n", name.text, column->cost);
    for (int entry = matrix->start[index]; entry < matrix->start[index + 1]; entry++)
        fprintf(file, " %s %s %.17g\n", name.text,
                mbsp_mip_name_text(mip->rows[matrix->row[entry]].name).text,
                matrix->coefficient[entry]);
    if (column->integer && (index + 1 == mip->column_count || !column[1].integer))
        fputs(" MARKER 'MARKER' 'INTEND'\n", file);
}

/* The default bounds are 0 and infinity. Some readers take an integer column without bounds to be
 * binary, so PL states that it has no upper bound. */
static void write_mps_bounds(const struct mbsp_mip_column *column, FILE *file)
{
    struct mbsp_mip_text name = mbsp_mip_name_text(column->name);
    if (column->lower != 0)
        fprintf(file, " LO bounds %s %.17g\n", name.text, column->lower);
    if (isfinite(column->upper))
        fprintf(file, " UP bounds %s %.17g\n", name.text, column->upper);
    else if (column->integer)
        fprintf(file, " PL bounds %s\n", name.text);
}

static void write_mps(const struct mbsp_mip *mip, const struct mbsp_mip_matrix *matrix, FILE *file)
{
    static const char senses[] = {
        [MBSP_MIP_AT_MOST] = 'L', [MBSP_MIP_AT_LEAST] = 'G', [MBSP_MIP_EQUAL] = 'E'};
    fputs("NAME mbsp FREE\nROWS\n N cost\n", file);
    for (size_t i = 0; i < mip->row_count; i++)
        fprintf(file, " %c %s\n", senses[mip->rows[i].sense],
                mbsp_mip_name_text(mip->rows[i].name).text);
    fprintf(file, "COLUMNS\n one cost %.17g\n", mip->offset);
    for (size_t i = 0; i < mip->column_count; i++)
        write_mps_column(mip, matrix, i, file);
    fputs("RHS\n", file);
    for (size_t i = 0; i < mip->row_count; i++)
        if (mip->rows[i].bound != 0)
            fprintf(file, " rhs %s %.17g\n", mbsp_mip_name_text(mip->rows[i].name).text,
                    mip->rows[i].bound);
    fputs("BOUNDS\n FX bounds one 1\n", file);
    for (size_t i = 0; i < mip->column_count; i++)
        write_mps_bounds(&mip->columns[i], file);
    fputs("ENDATA\n", file);
}

/* `position` counts the terms that its row, or the objective, has before this one. */
static void write_lp_term(const struct mbsp_mip *mip, struct mbsp_mip_term term, size_t position,
                          FILE *file)
{
    fprintf(file, "%s %c %.17g %s", position && position % TERMS_PER_LINE == 0 ? "\n  " : "",
            term.coefficient < 0 ? '-' : '+', fabs(term.coefficient),
            mbsp_mip_name_text(mip->columns[term.column].name).text);
}

/* The format needs a term in every row, so an empty row is written as 0 * one. */
static void write_lp_row(const struct mbsp_mip *mip, const struct mbsp_mip_row *row, FILE *file)
{
    static const char *const senses[] = {
        [MBSP_MIP_AT_MOST] = "<=", [MBSP_MIP_AT_LEAST] = ">=", [MBSP_MIP_EQUAL] = "="};
    fprintf(file, " %s:%s", mbsp_mip_name_text(row->name).text,
            row->first == row->end ? " 0 one" : "");
    for (size_t i = row->first; i < row->end; i++)
        write_lp_term(mip, mip->terms[i], i - row->first, file);
    fprintf(file, " %s %.17g\n", senses[row->sense], row->bound);
}

static void write_lp(const struct mbsp_mip *mip, FILE *file)
{
    fprintf(file, "Minimize\n cost: %.17g one", mip->offset);
    for (size_t i = 0, position = 1; i < mip->column_count; i++)
        if (mip->columns[i].cost != 0)
            write_lp_term(mip, (struct mbsp_mip_term){mip->columns[i].cost, (int)i}, position++,
                          file);
    fputs("\nSubject To\n constant: one = 1\n", file);
    for (size_t i = 0; i < mip->row_count; i++)
        write_lp_row(mip, &mip->rows[i], file);
    fputs("Bounds\n", file);
    for (size_t i = 0; i < mip->column_count; i++) {
        const struct mbsp_mip_column *column = &mip->columns[i];
        struct mbsp_mip_text name = mbsp_mip_name_text(column->name);
        if (isfinite(column->upper))
            fprintf(file, " %.17g <= %s <= %.17g\n", column->lower, name.text, column->upper);
        else
            fprintf(file, " %s >= %.17g\n", name.text, column->lower);
    }
    fputs("Generals\n", file);
    for (size_t i = 0; i < mip->column_count; i++)
        if (mip->columns[i].integer)
            fprintf(file, " %s\n", mbsp_mip_name_text(mip->columns[i].name).text);
    fputs("End\n", file);
}

bool mbsp_mip_write(const struct mbsp_mip *mip, enum mbsp_mip_format format, FILE *file,
                    struct mbsp_error *error)
{
    assert(!mip->failure);
    if (format == MBSP_MIP_LP) {
        write_lp(mip, file);
    } else {
        struct mbsp_mip_matrix matrix;
        bool built = mbsp_mip_matrix_build(&matrix, mip, error);
        if (built)
            write_mps(mip, &matrix, file);
        mbsp_mip_matrix_release(&matrix);
        if (!built)
            return false;
    }
    return (fflush(file) == 0 && !ferror(file)) ||
           mbsp_fail(error, MBSP_EIO, "cannot write the model: %s", strerror(errno));
}
