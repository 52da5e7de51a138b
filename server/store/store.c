/* Opens and closes the store: its connection pools, its data folder, its schema, and the publishing
 * of changes to subscribers. */
#include "server/store/store.h"

#include "server/store/internal/folder.h"
#include "server/store/internal/handle.h"
#include "server/store/internal/ids.h"
#include "server/store/internal/schema.h"
#include "server/store/sql/postgres.h"
#include "server/store/sql/sqlite.h"

#include <sodium.h>
#include <stdlib.h>
#include <unistd.h>

/* Makes no connection yet. Returns NULL when out of memory. */
static struct mbsp_store *create(const struct mbsp_store_config *config)
{
    struct mbsp_store *store = calloc(1, sizeof *store);
    char *address =
        config->database ? strdup(config->database) : mbsp_folder_database(config->data);
    if (!store || !address) {
        free(store);
        free(address);
        return NULL;
    }
    store->is_postgres = config->database != NULL;
    store->address = address;
    store->log = config->log;
    store->folder_lock = -1;
    mbsp_publisher_init(&store->publisher);
    mbsp_random_id(store->process_name);

    const struct mbsp_sql_engine *engine =
        store->is_postgres ? &mbsp_sql_postgres : &mbsp_sql_sqlite;
    mbsp_sql_pool_init(&store->readers, engine, address, engine->max_readers);
    mbsp_sql_pool_init(&store->bulk_readers, engine, address, engine->max_readers);
    mbsp_sql_pool_init(&store->writers, engine, address, engine->max_writers);
    return store;
}

/* Creates the data folder if it is missing, and locks it for a serving process. */
static bool open_folder(struct mbsp_store *store, const struct mbsp_store_config *config,
                        struct mbsp_error *error)
{
    if (config->must_exist && access(store->address, F_OK) != 0)
        return mbsp_fail(error, MBSP_ENOTFOUND, "%s is no data folder: there is no %s",
                         config->data, store->address);
    if (!mbsp_folder_create(config->data, error))
        return false;
    if (config->serving)
        store->folder_lock = mbsp_folder_lock(config->data, error);
    return !config->serving || store->folder_lock >= 0;
}

static bool open_database(struct mbsp_store *store, const struct mbsp_store_config *config,
                          struct mbsp_error *error)
{
    if (!store->is_postgres)
        return open_folder(store, config, error) && mbsp_schema_migrate(store, error);
    return mbsp_schema_migrate(store, error) &&
           (!config->serving ||
            mbsp_publisher_start_receiving(&store->publisher, store->address, error));
}

struct mbsp_store *mbsp_store_open(const struct mbsp_store_config *config, struct mbsp_error *error)
{
    if (sodium_init() < 0) {
        mbsp_error_set(error, MBSP_EINTERNAL, "libsodium cannot start");
        return NULL;
    }
    struct mbsp_store *store = create(config);
    if (!store) {
        mbsp_fail_memory(error);
        return NULL;
    }
    if (open_database(store, config, error))
        return store;
    mbsp_store_close(store);
    return NULL;
}

void mbsp_store_close(struct mbsp_store *store)
{
    if (!store)
        return;
    mbsp_publisher_release(&store->publisher);
    mbsp_sql_pool_release(&store->readers);
    mbsp_sql_pool_release(&store->bulk_readers);
    mbsp_sql_pool_release(&store->writers);
    if (store->folder_lock >= 0)
        close(store->folder_lock);
    free(store->address);
    free(store);
}

void mbsp_store_subscribe(struct mbsp_store *store, struct mbsp_subscriber *subscriber)
{
    mbsp_publisher_add(&store->publisher, subscriber);
}

void mbsp_store_unsubscribe(struct mbsp_store *store, struct mbsp_subscriber *subscriber)
{
    mbsp_publisher_remove(&store->publisher, subscriber);
}
