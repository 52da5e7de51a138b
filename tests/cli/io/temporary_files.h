/* Files in a temporary working folder. A failure here fails the test. */
#ifndef MBSP_TESTS_CLI_IO_TEMPORARY_FILES_H
#define MBSP_TESTS_CLI_IO_TEMPORARY_FILES_H

/* A fixture: makes an empty folder the working folder, and removes it again. */
void enter_temporary_folder(void);
void leave_temporary_folder(void);

void put_file(const char *path, const char *contents);

/* The contents of a small file. They last until the next call. */
const char *contents_of(const char *path);

#endif
