/* The data folder, which holds the SQLite database in the file mbsp.db. A server locks the folder,
 * to keep a second server out. */
#ifndef MBSP_SERVER_STORE_INTERNAL_FOLDER_H
#define MBSP_SERVER_STORE_INTERNAL_FOLDER_H

#include "core/error.h"

/* Creates the folder and its parents where they are missing. A new folder gets mode 0700.
 */
bool mbsp_folder_create(const char *folder, struct mbsp_error *error);

/* The path of the folder's database, for the caller to free, or NULL when out of memory. */
char *mbsp_folder_database(const char *folder);

/* Returns a descriptor that holds the lock until it is closed or the process dies, or -1. If
 * another process has the lock for more than about a second, the error is MBSP_ECONFLICT. */
int mbsp_folder_lock(const char *folder, struct mbsp_error *error);

/* Fails with MBSP_EUNAVAILABLE if the database file is gone, or its disk is nearly full. */
bool mbsp_folder_check(const char *database, struct mbsp_error *error);

/* Renames `file`, a complete database in the folder, to mbsp.db, and syncs both file and folder. */
bool mbsp_folder_install(const char *folder, const char *file, struct mbsp_error *error);

#endif
