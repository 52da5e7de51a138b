/* A triangular matrix in Matrix Market's coordinate form, as the DAG of its solve: a node for each
 * row, and for the entry (i, j) an edge from j to i. */
#include "api/import/rows.h"

#include <limits.h>
#include <math.h>
#include <strings.h>

struct matrix {
    struct mbsp_rows rows;
    int order, entries;
    bool mirrored;     /* the file holds one triangle of a symmetric matrix */
    bool lower, upper; /* it has shown entries there */
};

/* HyperDAG files borrow the banner, with an object of their own. */
static const char *find_banner(const struct mbsp_import *import)
{
    const char *banner = mbsp_find_line(import->text.data, "%%MatrixMarket");
    const char *hyperdag = banner ? strcasestr(banner, "weighted-matrix") : NULL;
    return hyperdag && hyperdag < mbsp_next_line(banner) ? NULL : banner;
}

static bool recognise(const struct mbsp_import *import)
{
    return find_banner(import);
}

static bool read_banner(struct matrix *matrix)
{
    struct mbsp_import *import = matrix->rows.import;
    const char *banner = find_banner(import);
    matrix->rows.row = matrix->rows.rest = banner ? banner : import->text.data;
    char object[16], layout[16], symmetry[16];
    if (!banner || sscanf(banner, "%*s %15s %15s %*s %15s", object, layout, symmetry) != 3 ||
        strcasecmp(object, "matrix") != 0 || strcasecmp(layout, "coordinate") != 0)
        return mbsp_rows_fail(&matrix->rows, MBSP_ESYNTAX,
                              "only a sparse matrix is a graph; its first line is like "
                              "\"%%%%MatrixMarket matrix coordinate real general\"");
    mbsp_import_note_chatter(import, banner);
    matrix->mirrored = strcasestr(symmetry, "symmetric") || strcasecmp(symmetry, "hermitian") == 0;
    return true;
}

static bool read_size(struct matrix *matrix)
{
    struct mbsp_rows *rows = &matrix->rows;
    if (!mbsp_rows_next(rows, 3, 3, "rows columns entries") ||
        !mbsp_rows_integer(rows, 0, "the number of rows", 0, INT_MAX - 2, &matrix->order) ||
        !mbsp_rows_integer(rows, 2, "the number of entries", 0, INT_MAX, &matrix->entries))
        return false;
    if (rows->number[1] != matrix->order)
        return mbsp_rows_fail(rows, MBSP_EINVALID,
                              "the matrix is %d by %.15g, but it must be square", matrix->order,
                              rows->number[1]);
    return mbsp_import_check_size(rows->import, (size_t)matrix->order, 0);
}

static bool add_rows(struct mbsp_import *import, int order)
{
    for (int node = 0; node < order; node++) {
        char id[16];
        snprintf(id, sizeof id, "%d", node + 1);
        if (mbsp_import_add_node(import, id) < 0)
            return false;
        import->graph.nodes[node].integer_id = true;
    }
    return true;
}

static bool read_entry(struct matrix *matrix)
{
    struct mbsp_rows *rows = &matrix->rows;
    int i, j;
    if (!mbsp_rows_next(rows, 2, 2, "row column [value]") ||
        !mbsp_rows_integer(rows, 0, "the row", 1, matrix->order, &i) ||
        !mbsp_rows_integer(rows, 1, "the column", 1, matrix->order, &j))
        return false;
    if (i == j)
        return true;
    if (matrix->mirrored && i < j)
        return mbsp_import_add_edge(rows->import, i - 1, j - 1, NAN);
    *(i > j ? &matrix->lower : &matrix->upper) = true;
    if (matrix->lower && matrix->upper)
        return mbsp_rows_fail(
            rows, MBSP_EINVALID,
            "the matrix is not triangular: the entry (%d, %d) is %s the diagonal, "
            "and earlier ones are on the other side; keep one triangle",
            i, j, i > j ? "below" : "above");
    return mbsp_import_add_edge(rows->import, j - 1, i - 1, NAN);
}

static bool read_matrix(struct mbsp_import *import)
{
    struct matrix matrix = {.rows.import = import};
    mbsp_rows_tidy(&import->text);
    if (!mbsp_import_refuse_keys(import, "Matrix Market") || !read_banner(&matrix) ||
        !read_size(&matrix) || !add_rows(import, matrix.order))
        return false;
    for (int entry = 0; entry < matrix.entries; entry++)
        if (!read_entry(&matrix))
            return false;
    matrix.rows.row = mbsp_rows_first(matrix.rows.rest);
    if (*matrix.rows.row)
        return mbsp_rows_fail(&matrix.rows, MBSP_ESYNTAX,
                              "the matrix goes on after the %d entries that it announced",
                              matrix.entries);
    mbsp_import_warn(import, "read as the solve of %s, with a node for each row",
                     matrix.mirrored ? "the symmetric matrix's lower triangle"
                     : matrix.upper  ? "an upper-triangular matrix"
                                     : "a lower-triangular matrix");
    return true;
}

const struct mbsp_importer mbsp_importer_matrix_market = {.recognise = recognise,
                                                          .read = read_matrix};
