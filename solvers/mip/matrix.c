/* Transposes a MIP's rows into compressed sparse column form. */
#include "solvers/mip/matrix.h"

#include "core/array.h"

bool mbsp_mip_matrix_build(struct mbsp_mip_matrix *matrix, const struct mbsp_mip *mip,
                           struct mbsp_error *error)
{
    *matrix = (struct mbsp_mip_matrix){
        .start = mbsp_array(mip->column_count + 2, sizeof(int)),
        .row = mbsp_array(mip->term_count, sizeof(int)),
        .coefficient = mbsp_array(mip->term_count, sizeof(double)),
    };
    if (!matrix->start || !matrix->row || !matrix->coefficient)
        return mbsp_fail_memory(error);

    /* A counting sort. Column c is counted in start[c + 2], so after the prefix sums start[c + 1]
     * is where column c begins. Filling advances that to where column c + 1 begins. */
    for (size_t i = 0; i < mip->term_count; i++)
        matrix->start[mip->terms[i].column + 2]++;
    for (size_t column = 0; column < mip->column_count; column++)
        matrix->start[column + 2] += matrix->start[column + 1];
    for (size_t row = 0; row < mip->row_count; row++)
        for (size_t i = mip->rows[row].first; i < mip->rows[row].end; i++) {
            int entry = matrix->start[mip->terms[i].column + 1]++;
            matrix->row[entry] = (int)row;
            matrix->coefficient[entry] = mip->terms[i].coefficient;
        }
    assert(matrix->start[0] == 0 && (size_t)matrix->start[mip->column_count] == mip->term_count);
    return true;
}

void mbsp_mip_matrix_release(struct mbsp_mip_matrix *matrix)
{
    free(matrix->start);
    free(matrix->row);
    free(matrix->coefficient);
    *matrix = (struct mbsp_mip_matrix){0};
}
