/* Whole files in and out. The path "-" is standard input or output. */
#ifndef MBSP_CLI_IO_FILE_H
#define MBSP_CLI_IO_FILE_H

#include "api/text.h"

/* Both append; afterwards `text->data` is not NULL, even for an empty file. */
bool mbsp_file_read(const char *path, struct mbsp_text *text, struct mbsp_error *error);
bool mbsp_file_read_open(int descriptor, const char *name, struct mbsp_text *text,
                         struct mbsp_error *error);

/* Finds a path that cannot be written before long work is spent on it. */
bool mbsp_file_check_writable(const char *path, struct mbsp_error *error);

/* A file appears whole or not at all, and a failure leaves the old one as it was. Devices and pipes
 * are written in place. */
bool mbsp_file_write(const char *path, const struct mbsp_text *text, struct mbsp_error *error);

/* Whether both paths name one regular file. */
bool mbsp_file_is_same(const char *a, const char *b);

/* `extension` comes without its first dot, and matches in either case. */
bool mbsp_file_has_extension(const char *path, const char *extension);

/* Puts the file's name and the error's place in it before the error's text. Yields false. */
bool mbsp_fail_in_file(struct mbsp_error *error, const char *path);

#endif
