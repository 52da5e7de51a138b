/* The random ids of jobs, which also serve as the names of processes. */
#ifndef MBSP_SERVER_STORE_INTERNAL_IDS_H
#define MBSP_SERVER_STORE_INTERNAL_IDS_H

#include "api/job_status.h"
#include "server/store/sql/value.h"

/* Writes 80 random bits as 20 lower-case hexadecimal digits and a NUL. */
void mbsp_random_id(char id[MBSP_JOB_ID_SIZE]);

/* Makes a parameter of an id that a user gave. A text with anything but hexadecimal digits becomes
 * NULL, which matches no job. PostgreSQL would answer invalid UTF-8 with an error instead. */
struct mbsp_sql_value mbsp_sql_id(const char *id);

#endif
