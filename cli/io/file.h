/* Reading and writing whole files for the commands. The path "-" means standard input or standard
 * output. Errors name the file. */
#ifndef MBSP_CLI_IO_FILE_H
#define MBSP_CLI_IO_FILE_H

#include "api/text.h"

/* Appends the file's contents to `text`. After a success `text->data` is not NULL, even for an
 * empty file. */
bool mbsp_file_read(const char *path, struct mbsp_text *text, struct mbsp_error *error);

/* Fails if mbsp_file_write could not write to the path, and changes nothing. A command calls this
 * before it spends a long time on a result. The path must not be empty. */
bool mbsp_file_check_writable(const char *path, struct mbsp_error *error);

/* Makes `text` the file's contents.
 *
 * A regular file is replaced atomically: it appears whole or not at all, and a failure leaves the
 * old one as it was. It keeps its permissions, and a symbolic link to it stays a link. Devices and
 * pipes are written in place. If standard output is a terminal, it gets spaces in place of control
 * characters other than newlines. */
bool mbsp_file_write(const char *path, const struct mbsp_text *text, struct mbsp_error *error);

/* Whether both paths lead to the same regular file. */
bool mbsp_file_is_same(const char *a, const char *b);

/* Whether the path ends in a dot and `extension`, in upper or lower case. */
bool mbsp_file_has_extension(const char *path, const char *extension);

/* Rewrites an error that was found in a file's contents as "PATH:LINE:COLUMN: POINTER: text", less
 * the parts that the error lacks. Like mbsp_fail, it always yields false. */
bool mbsp_fail_in_file(struct mbsp_error *error, const char *path);

#endif
