/* The data folder, which holds the SQLite database in the file mbsp.db. A server locks the folder,
 * to keep a second server out. */
#ifndef MBSP_SERVER_STORE_INTERNAL_FOLDER_H
#define MBSP_SERVER_STORE_INTERNAL_FOLDER_H

#include "core/error.h"

/* Creates the folder and its parents where they are missing. The folder itself gets mode 0700, and
 * its parents the default. */
bool mbsp_folder_create(const char *folder, struct mbsp_error *error);

/* The path of the folder's database, for the caller to free, or NULL when out of memory. */
char *mbsp_folder_database(const char *folder);

/* Returns a descriptor that holds the lock until it is closed or the process dies, or -1. If
 * another process has the lock, this waits about a second and then fails with MBSP_ECONFLICT. */
int mbsp_folder_lock(const char *folder, struct mbsp_error *error);

/* `database` is the path from mbsp_folder_database. Fails with MBSP_EUNAVAILABLE if that file is
 * gone, or its disk has less than 1 MiB free. */
bool mbsp_folder_check_database(const char *database, struct mbsp_error *error);

/* The last step of a backup. `file` is the path of a complete, closed database in the folder, which
 * no server may be using. This renames it to mbsp.db, over any old one, and syncs file and folder.
 */
bool mbsp_folder_install(const char *folder, const char *file, struct mbsp_error *error);

#endif
