/* The tables, as the migrations that build them. To change the schema, add a migration; one that
 * has been released never changes. Times are seconds since 1970 on the database's clock. */
#include "server/store/internal.h"

static const char *const VERSION_1[] = {
    "CREATE TABLE jobs ("
    " number {serial_key},"
    " id TEXT NOT NULL UNIQUE,"
    " name TEXT,"
    " owner TEXT NOT NULL,"
    " state TEXT NOT NULL,"
    " created_at {real} NOT NULL,"
    " queued_at {real} NOT NULL,"
    " started_at {real},"
    " finished_at {real},"
    /* The problem. Three of the options are repeated for queries to see. */
    " nodes BIGINT NOT NULL,"
    " edges BIGINT NOT NULL,"
    " processors BIGINT NOT NULL,"
    " memory {real} NOT NULL,"
    " g {real} NOT NULL,"
    " l {real} NOT NULL,"
    " min_memory {real} NOT NULL,"
    " options {blob} NOT NULL,"
    " time_limit {real} NOT NULL,"
    " priority BIGINT NOT NULL,"
    " threads BIGINT NOT NULL,"
    " start_cost {real},"
    /* Hashes: of the instance; of all that makes two jobs identical; of the owner and the
     * idempotency key; and of the request that came with that key. */
    " instance_hash {blob} NOT NULL,"
    " job_hash {blob} NOT NULL,"
    " key_hash {blob},"
    " request_hash {blob},"
    /* The result so far. */
    " stage TEXT,"
    " elapsed {real} NOT NULL DEFAULT 0,"
    " baseline_cost {real},"
    " cost {real},"
    " lower_bound {real},"
    " incumbents BIGINT NOT NULL DEFAULT 0,"
    " notes {blob} NOT NULL,"
    " stop_reason TEXT,"
    " cached BIGINT NOT NULL DEFAULT 0,"
    " error_code TEXT,"
    " error TEXT,"
    /* The latest attempt. `strikes` counts it, and those before it that died without progress. */
    " attempt BIGINT NOT NULL DEFAULT 0,"
    " strikes BIGINT NOT NULL DEFAULT 0,"
    " process TEXT,"
    " workers BIGINT NOT NULL DEFAULT 0,"
    " claimed_at {real},"
    " lease_until {real},"
    " stop_order BIGINT NOT NULL DEFAULT 0)",
    "CREATE INDEX jobs_by_state ON jobs (state, number)",
    "CREATE INDEX jobs_by_owner ON jobs (owner, number)",
    "CREATE INDEX jobs_by_turn ON jobs (state, owner, priority DESC, number)",
    "CREATE INDEX jobs_by_end ON jobs (finished_at) WHERE finished_at IS NOT NULL",
    "CREATE INDEX jobs_by_hash ON jobs (job_hash, state, cached, cost)",
    "CREATE UNIQUE INDEX jobs_by_key ON jobs (key_hash) WHERE key_hash IS NOT NULL",

    "CREATE TABLE parts ("
    " job BIGINT NOT NULL REFERENCES jobs ON DELETE CASCADE,"
    " kind BIGINT NOT NULL,"
    " bytes {blob} NOT NULL,"
    " PRIMARY KEY (job, kind))",

    "CREATE TABLE incumbents ("
    " job BIGINT NOT NULL REFERENCES jobs ON DELETE CASCADE,"
    " ordinal BIGINT NOT NULL,"
    " cost {real} NOT NULL,"
    " lower_bound {real} NOT NULL,"
    " elapsed {real} NOT NULL,"
    " found_by TEXT NOT NULL,"
    " PRIMARY KEY (job, ordinal))",

    /* `service` is in worker-seconds, as of `served_at`. */
    "CREATE TABLE owners ("
    " name TEXT PRIMARY KEY,"
    " service {real} NOT NULL DEFAULT 0,"
    " served_at {real} NOT NULL DEFAULT 0,"
    " waiting_since {real} NOT NULL DEFAULT 0,"
    " yielded_to_at {real} NOT NULL DEFAULT 0)",

    "CREATE TABLE tokens ("
    " hash {blob} PRIMARY KEY,"
    " name TEXT NOT NULL,"
    " admin BIGINT NOT NULL,"
    " created_at {real} NOT NULL,"
    " revoked_at {real})",
    "CREATE UNIQUE INDEX tokens_by_name ON tokens (name) WHERE revoked_at IS NULL",

    "CREATE TABLE processes ("
    " name TEXT PRIMARY KEY,"
    " workers BIGINT NOT NULL,"
    " alive_until {real} NOT NULL)",

    /* One row, which the readiness check overwrites. */
    "CREATE TABLE probe (filler {blob})",
    "INSERT INTO probe VALUES (NULL)",
    NULL,
};

static const char *const *const MIGRATIONS[] = {VERSION_1};
static const int64_t NEWEST = sizeof MIGRATIONS / sizeof *MIGRATIONS;

/* "mbsp" in ASCII. Processes that start together take turns under this lock. */
static const int64_t MIGRATION_LOCK = 0x6D627370;

bool mbsp_schema_migrate(struct mbsp_store *store, struct mbsp_error *error)
{
    struct mbsp_write write;
    struct mbsp_sql_session *session = mbsp_write_begin(&write, store, error);
    if (store->shared)
        mbsp_sql_query(session, "SELECT pg_advisory_xact_lock($1)",
                       mbsp_sql_integer(MIGRATION_LOCK));
    mbsp_sql_query_plain(session,
                         "CREATE TABLE IF NOT EXISTS schema_version (version BIGINT NOT NULL)");
    mbsp_sql_query_plain(session, "SELECT max(version) FROM schema_version");
    int64_t version = mbsp_sql_next_row(session) ? mbsp_sql_take_integer(session) : 0;
    if (version > NEWEST || version < 0)
        mbsp_sql_fail(session, MBSP_ECONFLICT,
                      "the store has schema version %lld, but this mbsp knows only up to %lld; "
                      "use a newer one",
                      (long long)version, (long long)NEWEST);

    for (; version < NEWEST && !session->failed; version++) {
        for (const char *const *statement = MIGRATIONS[version]; *statement; statement++)
            mbsp_sql_query_plain(session, *statement);
        mbsp_sql_query(session, "INSERT INTO schema_version VALUES ($1)",
                       mbsp_sql_integer(version + 1));
    }
    return mbsp_write_end(&write);
}
