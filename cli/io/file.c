#include "cli/io/file.h"

#include "cli/show/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    READ_BLOCK_SIZE = 1 << 16 /* bytes */
};

/* mkostemp replaces the X's. */
#define TEMPORARY_NAME "/.mbsp-XXXXXX"

static bool is_standard_stream(const char *path)
{
    return strcmp(path, "-") == 0;
}

/* Fails with "cannot VERB NAME" and the reason in errno. */
static bool fail_to(const char *verb, const char *name, struct mbsp_error *error)
{
    return mbsp_fail(error, MBSP_EIO, "cannot %s %s: %s", verb, name, strerror(errno));
}

/* Reads an open file or pipe, which stays open. An error calls it `name`. */
static bool read_descriptor(int descriptor, const char *name, struct mbsp_text *text,
                            struct mbsp_error *error)
{
    char block[READ_BLOCK_SIZE];
    ssize_t length;
    do {
        length = TEMP_FAILURE_RETRY(read(descriptor, block, sizeof block));
        if (length < 0)
            return fail_to("read", name, error);
        mbsp_text_append(text, block, (size_t)length);
    } while (length > 0 && !text->out_of_memory);
    return mbsp_text_check(text, error);
}

bool mbsp_file_read(const char *path, struct mbsp_text *text, struct mbsp_error *error)
{
    if (is_standard_stream(path))
        return read_descriptor(STDIN_FILENO, "standard input", text, error);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return fail_to("read", path, error);
    bool ok = read_descriptor(descriptor, path, text, error);
    close(descriptor);
    return ok;
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool mbsp_file_is_same(const char *a, const char *b)
{
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           same_file(&first, &second);
}

/* Whether the path is "-", or another name of what standard output is connected to, such as
 * /dev/stdout. If that is a regular file, replacing it would cut it off from standard output. */
static bool is_standard_output(const char *path)
{
    struct stat file, output;
    return is_standard_stream(path) ||
           (stat(path, &file) == 0 && fstat(STDOUT_FILENO, &output) == 0 &&
            same_file(&file, &output));
}

/* Follows symbolic links, so that a write replaces the file that a link leads to and not the link.
 * A path that leads to no file is copied as it is. */
static void resolve_links(const char *path, char resolved[PATH_MAX])
{
    if (!realpath(path, resolved))
        snprintf(resolved, PATH_MAX, "%s", path);
}

bool mbsp_file_check_writable(const char *path, struct mbsp_error *error)
{
    if (is_standard_output(path))
        return true;
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if ((exists && S_ISDIR(old.st_mode)) || path[strlen(path) - 1] == '/')
        return mbsp_fail(error, MBSP_EIO, "cannot write %s: it is a folder", path);
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT)
        return fail_to("write", path, error);
    if (exists && !S_ISREG(old.st_mode))
        return true;
    /* A regular file is written as a new file in its folder, so the folder must be writable. */
    char resolved[PATH_MAX];
    resolve_links(path, resolved);
    return access(dirname(resolved), W_OK | X_OK) == 0 || fail_to("write", path, error);
}

static bool write_all(int descriptor, const struct mbsp_text *text)
{
    for (size_t done = 0; done < text->length;) {
        ssize_t length = write(descriptor, text->data + done, text->length - done);
        if (length < 0 && errno != EINTR)
            return false;
        done += length < 0 ? 0 : (size_t)length;
    }
    return true;
}

static bool write_in_place(const char *path, const struct mbsp_text *text, struct mbsp_error *error)
{
    int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
        return fail_to("write", path, error);
    bool ok = write_all(descriptor, text) || fail_to("write", path, error);
    close(descriptor);
    return ok;
}

/* Writes a temporary file in the same folder, syncs it, and renames it to the path. */
static bool replace_atomically(const char *path, mode_t mode, const struct mbsp_text *text,
                               struct mbsp_error *error)
{
    char resolved[PATH_MAX], folder[PATH_MAX], temporary[PATH_MAX + sizeof TEMPORARY_NAME];
    resolve_links(path, resolved);
    resolve_links(path, folder); /* a second copy, because dirname changes its argument */
    snprintf(temporary, sizeof temporary, "%s" TEMPORARY_NAME, dirname(folder));
    int descriptor = mkostemp(temporary, O_CLOEXEC);
    if (descriptor < 0)
        return fail_to("write", path, error);
    fchmod(descriptor, mode); /* may fail, as some file systems have no permissions */
    bool ok = (write_all(descriptor, text) && fsync(descriptor) == 0 &&
               rename(temporary, resolved) == 0) ||
              fail_to("write", path, error);
    close(descriptor);
    if (!ok)
        unlink(temporary);
    return ok;
}

/* The permissions that open() would give a new file. The umask can be read only by setting it. */
static mode_t new_file_mode(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

/* CSV and DOT hold node ids unescaped, so a terminal must be protected from control characters in
 * them. A file or a pipe gets the exact bytes. */
static bool write_standard_output(const struct mbsp_text *text)
{
    if (!isatty(STDOUT_FILENO) || !text->data)
        return fflush(stdout) == 0 && write_all(STDOUT_FILENO, text);
    mbsp_print_sanitized_lines(stdout, text->data);
    return fflush(stdout) == 0;
}

bool mbsp_file_write(const char *path, const struct mbsp_text *text, struct mbsp_error *error)
{
    if (!mbsp_text_check(text, error) || !mbsp_file_check_writable(path, error))
        return false;
    if (is_standard_output(path))
        return write_standard_output(text) || fail_to("write to", "standard output", error);
    struct stat old;
    if (stat(path, &old) != 0)
        return replace_atomically(path, new_file_mode(), text, error);
    return S_ISREG(old.st_mode) ? replace_atomically(path, old.st_mode & 0777, text, error)
                                : write_in_place(path, text, error);
}

bool mbsp_file_has_extension(const char *path, const char *extension)
{
    size_t path_length = strlen(path), length = strlen(extension);
    return path_length > length && path[path_length - length - 1] == '.' &&
           strcasecmp(path + path_length - length, extension) == 0;
}

bool mbsp_fail_in_file(struct mbsp_error *error, const char *path)
{
    const struct mbsp_error cause = *error;
    char position[32] = "";
    if (cause.line > 0 && cause.column > 0)
        snprintf(position, sizeof position, ":%d:%d", cause.line, cause.column);
    else if (cause.line > 0)
        snprintf(position, sizeof position, ":%d", cause.line);
    return mbsp_fail(error, cause.code, "%s%s: %s%s%s",
                     is_standard_stream(path) ? "standard input" : path, position, cause.pointer,
                     *cause.pointer ? ": " : "", cause.text);
}
