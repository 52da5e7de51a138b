/* Makes the random ids of jobs and processes, and passes ids from users to SQL. */
#include "server/store/internal/ids.h"

#include <sodium.h>

void mbsp_random_id(char id[MBSP_JOB_ID_SIZE])
{
    unsigned char bytes[MBSP_JOB_ID_SIZE / 2];
    randombytes_buf(bytes, sizeof bytes);
    sodium_bin2hex(id, MBSP_JOB_ID_SIZE, bytes, sizeof bytes);
}

struct mbsp_sql_value mbsp_sql_id(const char *id)
{
    return mbsp_sql_text(id[strspn(id, "0123456789abcdef")] ? NULL : id);
}
