/* The database's tables, given as the migrations that build them. To change the schema, add a
 * migration; one that has been released never changes. The names in braces are placeholders, which
 * sql/dialect.h explains.
 *
 * Points in time are seconds since 1970 on the database's clock. Booleans are 0 or 1. These stored
 * names differ from the words that the code uses:
 *
 *   parts                a job's artifacts: its labels, its DAG and its schedules
 *   jobs.notes           its diagnostics: its stage totals and its warnings
 *   jobs.strikes         its crash count
 *   jobs_by_turn         the order in which an owner's jobs are claimed
 *   incumbents.ordinal   an incumbent's index */
#include "server/store/internal/schema.h"

#include "server/store/internal/write.h"

static const char *const VERSION_1[] = {
    /* One row for each job. */
    "CREATE TABLE jobs ("
    " number {serial_key},"        /* rises with each submission; other tables refer to it */
    " id TEXT NOT NULL UNIQUE,"    /* the random id that users see */
    " name TEXT,"                  /* given by the user, or NULL */
    " owner TEXT NOT NULL,"        /* a token's name, or '' on a server without tokens */
    " state TEXT NOT NULL,"        /* as named in api/job_status.h */
    " created_at {real} NOT NULL," /* when it was submitted */
    " queued_at {real} NOT NULL,"  /* when it last entered the queue */
    " started_at {real},"          /* when it was first claimed, or was a full cache hit */
    " finished_at {real},"         /* when it reached a final state */
    /* The problem. time_limit, priority and threads repeat options that queries need. */
    " nodes BIGINT NOT NULL,"      /* of the DAG */
    " edges BIGINT NOT NULL,"      /* of the DAG */
    " processors BIGINT NOT NULL," /* of the machine */
    " memory {real} NOT NULL,"     /* fast memory of each processor */
    " g {real} NOT NULL,"          /* cost of moving one unit of data */
    " l {real} NOT NULL,"          /* cost of a barrier, L */
    " min_memory {real} NOT NULL," /* the least memory that the DAG needs */
    " options {blob} NOT NULL,"    /* all options, encoded by codec/codec.h */
    " time_limit {real} NOT NULL," /* in seconds */
    " priority BIGINT NOT NULL,"   /* among the owner's jobs; highest first */
    " threads BIGINT NOT NULL,"    /* that the job asks for */
    " start_cost {real},"          /* of the starting schedule, if there is one */
    /* Hashes, made by jobs/prepared_job.c, except for the last, which the submitter gives. */
    " instance_hash {blob} NOT NULL," /* tells whether a warm start may keep its bound */
    " job_hash {blob} NOT NULL,"      /* the key of the result cache */
    " key_hash {blob},"               /* of the owner and the idempotency key, if any */
    " request_hash {blob},"           /* of the request that came with that key */
    /* The result so far. */
    " stage TEXT,"                           /* at work; NULL unless the job is running */
    " elapsed {real} NOT NULL DEFAULT 0,"    /* seconds of running, over all attempts */
    " baseline_cost {real},"                 /* of the first incumbent */
    " cost {real},"                          /* of the latest incumbent */
    " lower_bound {real},"                   /* the best that is proved */
    " incumbents BIGINT NOT NULL DEFAULT 0," /* its rows in the table of that name */
    " notes {blob} NOT NULL,"                /* stage totals and warnings, encoded */
    " stop_reason TEXT,"                     /* of a job that succeeded or was cancelled */
    " cached BIGINT NOT NULL DEFAULT 0,"     /* whether it was a full cache hit */
    " error_code TEXT,"                      /* of a failed job */
    " error TEXT,"                           /* the message of a failed job */
    /* The latest attempt (server/store/attempts.h). */
    " attempt BIGINT NOT NULL DEFAULT 0,"     /* its number; 0 before the first claim */
    " strikes BIGINT NOT NULL DEFAULT 0,"     /* crashes since the last incumbent; +1 if running */
    " process TEXT,"                          /* the random name of the process that claimed it */
    " workers BIGINT NOT NULL DEFAULT 0,"     /* that it takes up */
    " claimed_at {real},"                     /* when it began */
    " lease_until {real},"                    /* when its lease runs out */
    " stop_order BIGINT NOT NULL DEFAULT 0)", /* enum mbsp_stop_order */
    /* For lists and counts. */
    "CREATE INDEX jobs_by_state ON jobs (state, number)",
    /* For lists. */
    "CREATE INDEX jobs_by_owner ON jobs (owner, number)",
    /* For claims and queue positions. */
    "CREATE INDEX jobs_by_turn ON jobs (state, owner, priority DESC, number)",
    /* For expiry. */
    "CREATE INDEX jobs_by_end ON jobs (finished_at) WHERE finished_at IS NOT NULL",
    /* For the result cache. */
    "CREATE INDEX jobs_by_hash ON jobs (job_hash, state, cached, cost)",
    /* For idempotency keys. */
    "CREATE UNIQUE INDEX jobs_by_key ON jobs (key_hash) WHERE key_hash IS NOT NULL",

    /* A job's DAG and schedules (artifacts.h). */
    "CREATE TABLE parts ("
    " job BIGINT NOT NULL REFERENCES jobs ON DELETE CASCADE,"
    " kind BIGINT NOT NULL,"  /* enum mbsp_artifact */
    " bytes {blob} NOT NULL," /* encoded by codec/codec.h */
    " PRIMARY KEY (job, kind))",

    /* The history of a job's best cost. */
    "CREATE TABLE incumbents ("
    " job BIGINT NOT NULL REFERENCES jobs ON DELETE CASCADE,"
    " ordinal BIGINT NOT NULL," /* from 1, without gaps */
    " cost {real} NOT NULL,"
    " lower_bound {real} NOT NULL," /* the job's, at that moment */
    " elapsed {real} NOT NULL,"     /* likewise */
    " found_by TEXT NOT NULL,"      /* the stage's name */
    " PRIMARY KEY (job, ordinal))",

    /* What fair share (fair_share.h) remembers about each owner. */
    "CREATE TABLE owners ("
    " name TEXT PRIMARY KEY,"
    " service {real} NOT NULL DEFAULT 0,"        /* worker-seconds, as of served_at */
    " served_at {real} NOT NULL DEFAULT 0,"      /* when the owner was last charged */
    " waiting_since {real} NOT NULL DEFAULT 0,"  /* when their present wait began */
    " yielded_to_at {real} NOT NULL DEFAULT 0)", /* when a job was last told to yield to them */

    /* Access tokens. */
    "CREATE TABLE tokens ("
    " hash {blob} PRIMARY KEY," /* of the token's secret */
    " name TEXT NOT NULL,"      /* the owner of the jobs submitted with it */
    " admin BIGINT NOT NULL,"
    " created_at {real} NOT NULL,"
    " revoked_at {real})", /* NULL while the token is active */
    "CREATE UNIQUE INDEX tokens_by_name ON tokens (name) WHERE revoked_at IS NULL",

    /* The serving processes, for counting workers. It is used only on PostgreSQL. */
    "CREATE TABLE processes ("
    " name TEXT PRIMARY KEY,"        /* random, as in jobs.process */
    " workers BIGINT NOT NULL,"      /* all that it has */
    " alive_until {real} NOT NULL)", /* unless it announces itself again */

    /* One row, which the readiness check overwrites with random bytes to test writing. */
    "CREATE TABLE probe (filler {blob})",
    "INSERT INTO probe VALUES (NULL)",
    NULL,
};

/* What is for people. All three columns are NULL in the jobs of version 1. A job's labels are an
 * artifact of a new kind. */
static const char *const VERSION_2[] = {
    "ALTER TABLE jobs ADD COLUMN batch TEXT",              /* given by the user, or NULL */
    "ALTER TABLE jobs ADD COLUMN annotations {blob}",      /* units and the measured run, encoded */
    "ALTER TABLE jobs ADD COLUMN routine_warnings {blob}", /* a status's `notes`, encoded */
    /* For lists. */
    "CREATE INDEX jobs_by_batch ON jobs (batch, number) WHERE batch IS NOT NULL",
    NULL,
};

/* How many of a job's first warnings are about reading its file. It is NULL in older jobs. */
static const char *const VERSION_3[] = {
    "ALTER TABLE jobs ADD COLUMN reader_warnings BIGINT",
    NULL,
};

/* The machine's types, encoded. It is NULL if it has none; otherwise `memory` is the largest. */
static const char *const VERSION_4[] = {
    "ALTER TABLE jobs ADD COLUMN types {blob}",
    NULL,
};

/* Entry i takes the schema from version i to i + 1. Each is a list of statements that ends in NULL.
 * The table schema_version gets a row for each migration that has been applied. */
static const char *const *const MIGRATIONS[] = {VERSION_1, VERSION_2, VERSION_3, VERSION_4};
static const int64_t NEWEST_VERSION = sizeof MIGRATIONS / sizeof *MIGRATIONS;

/* The key of the PostgreSQL advisory lock that lets only one process migrate at a time. It is
 * "mbsp" in ASCII. On SQLite, the writing transaction itself keeps others out. */
static const int64_t MIGRATION_LOCK = 0x6D627370;

bool mbsp_schema_migrate(struct mbsp_store *store, struct mbsp_error *error)
{
    struct mbsp_store_write write;
    struct mbsp_sql_session *session = mbsp_store_write_begin(&write, store, error);
    if (store->is_postgres)
        mbsp_sql_query(session, "SELECT pg_advisory_xact_lock($1)",
                       mbsp_sql_integer(MIGRATION_LOCK));
    mbsp_sql_query_plain(session,
                         "CREATE TABLE IF NOT EXISTS schema_version (version BIGINT NOT NULL)");
    mbsp_sql_query_plain(session, "SELECT max(version) FROM schema_version");
    int64_t version = mbsp_sql_next_row(session) ? mbsp_sql_take_integer(session) : 0;
    if (version > NEWEST_VERSION || version < 0)
        mbsp_sql_fail(session, MBSP_ECONFLICT,
                      "the store has schema version %lld, but this mbsp knows only up to %lld; "
                      "use a newer one",
                      (long long)version, (long long)NEWEST_VERSION);

    for (; version < NEWEST_VERSION && !session->failed; version++) {
        for (const char *const *statement = MIGRATIONS[version]; *statement; statement++)
            mbsp_sql_query_plain(session, *statement);
        mbsp_sql_query(session, "INSERT INTO schema_version VALUES ($1)",
                       mbsp_sql_integer(version + 1));
    }
    return mbsp_store_write_end(&write);
}
