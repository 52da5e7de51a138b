/* Temporary folders. A failure here fails the test. */
#ifndef MBSP_TESTS_SUPPORT_FOLDER_H
#define MBSP_TESTS_SUPPORT_FOLDER_H

#include <stddef.h>

/* Makes an empty folder, and writes its path into `path`. The path is short enough for the address
 * of a Unix socket in the folder. */
void folder_create(char *path, size_t size);

/* Removes the folder with all that it holds. */
void folder_remove(const char *path);

#endif
