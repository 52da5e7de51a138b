/* Temporary folders. A failure here fails the test. */
#ifndef MBSP_TESTS_FOLDER_H
#define MBSP_TESTS_FOLDER_H

#include <stddef.h>

/* Makes an empty folder and writes its path, which is short enough for a Unix socket. */
void folder_create(char *path, size_t size);

/* Removes it with all that it holds. */
void folder_remove(const char *path);

#endif
