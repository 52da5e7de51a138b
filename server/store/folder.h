/* The data folder: the SQLite database, and the lock that keeps a second server out. */
#ifndef MBSP_SERVER_STORE_FOLDER_H
#define MBSP_SERVER_STORE_FOLDER_H

#include "core/error.h"

/* Makes the folder and its parents where they are missing; the folder is for its owner alone. */
bool mbsp_folder_create(const char *folder, struct mbsp_error *error);

/* The path of the folder's database, for the caller to free, or NULL when out of memory. */
char *mbsp_folder_database(const char *folder);

/* A descriptor that holds the lock until it is closed or the process dies, or -1. */
int mbsp_folder_lock(const char *folder, struct mbsp_error *error);

/* Whether the database file is still there, with room beside it to grow. */
bool mbsp_folder_check(const char *database, struct mbsp_error *error);

/* Makes a finished database file the database of its folder, durably. */
bool mbsp_folder_install(const char *folder, const char *file, struct mbsp_error *error);

#endif
