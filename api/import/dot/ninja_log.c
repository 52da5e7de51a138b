#include "api/import/dot/ninja_log.h"

#include "api/words.h"
#include "core/array.h"

/* The versions of the log whose rows have the form that parse_row reads. */
enum {
    OLDEST_VERSION = 5,
    NEWEST_VERSION = 7,
};

static const char HEADER[] = "# ninja log v";

/* Copies a path to the scratch text, with slashes for its backslashes. Returns NULL if memory ran
 * out. */
static const char *normalise_path(struct mbsp_ninja_log *log, const char *path, size_t length)
{
    log->scratch.length = 0;
    mbsp_text_append(&log->scratch, path, length);
    if (log->scratch.out_of_memory)
        return NULL;
    for (char *at = log->scratch.data; (at = strchr(at, '\\'));)
        *at = '/';
    return log->scratch.data;
}

/* A row has five columns with tabs between: start and end in milliseconds, mtime, path and hash.
 * Returns the start of the path, or NULL if the row is malformed. */
static const char *parse_row(const char *row, double *milliseconds)
{
    double start, end;
    if (!(row = mbsp_number_scan(row, &start)) || *row != '\t' ||
        !(row = mbsp_number_scan(row + 1, &end)) || *row != '\t')
        return NULL;
    row += 1 + strcspn(row + 1, "\t\n");
    *milliseconds = end - start;
    bool is_complete = *row == '\t' && row[1 + strcspn(row + 1, "\t\n")] == '\t';
    return is_complete && *milliseconds >= 0 && *milliseconds <= MBSP_MAX_WEIGHT ? row + 1 : NULL;
}

/* Stores the entry under the path, which ends at a tab, in place of any earlier one. Returns false
 * if memory ran out. */
static bool add_entry(struct mbsp_ninja_log *log, const char *path,
                      struct mbsp_ninja_log_entry entry)
{
    path = normalise_path(log, path, strcspn(path, "\t"));
    int number = -1;
    if (path &&
        mbsp_reserve(&log->entries, &log->capacity, (size_t)log->paths.count + 1, sizeof entry))
        number = mbsp_names_intern(&log->paths, path);
    if (number >= 0)
        log->entries[number] = entry;
    return number >= 0;
}

bool mbsp_ninja_log_read(struct mbsp_ninja_log *log, const char *file_start, const char *text,
                         struct mbsp_import *import)
{
    double version;
    text = mbsp_skip_space(text);
    if (!mbsp_starts_with(text, HEADER) || !mbsp_number_scan(text + strlen(HEADER), &version) ||
        version < OLDEST_VERSION || version > NEWEST_VERSION)
        return mbsp_fail_at(import->error, file_start, text, MBSP_ESYNTAX,
                            "a ninja log must begin with \"%s%d\" to \"v%d\"", HEADER,
                            OLDEST_VERSION, NEWEST_VERSION);
    struct mbsp_ninja_log_entry entry = {0};
    while (*(text = mbsp_skip_space(mbsp_next_line(text)))) {
        const char *path = parse_row(text, &entry.milliseconds);
        entry.row++;
        if (path && !add_entry(log, path, entry))
            return mbsp_fail_memory(import->error);
        if (path || *text == '#')
            continue;
        /* A bad row is an error, unless it is the last and has no line end: a running or killed
         * build leaves such a row. */
        if (strchr(text, '\n'))
            return mbsp_fail_at(import->error, file_start, text, MBSP_ESYNTAX,
                                "a row of the ninja log must hold start, end, mtime, path and "
                                "hash, with tabs between");
        mbsp_import_warn(import, "the last row of the ninja log is cut off, and was skipped");
    }
    return true;
}

const struct mbsp_ninja_log_entry *mbsp_ninja_log_find(struct mbsp_ninja_log *log, const char *path)
{
    path = normalise_path(log, path, strlen(path));
    int number = path ? mbsp_names_find(&log->paths, path) : -1;
    return number >= 0 ? &log->entries[number] : NULL;
}

void mbsp_ninja_log_release(struct mbsp_ninja_log *log)
{
    mbsp_names_release(&log->paths);
    mbsp_text_release(&log->scratch);
    free(log->entries);
}
