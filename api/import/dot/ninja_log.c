#include "api/import/dot/ninja_log.h"

#include "api/words.h"
#include "core/array.h"

enum {
    OLDEST_VERSION = 5,
    NEWEST_VERSION = 7,
};

static const char HEADER[] = "# ninja log v";

/* NULL if memory ran out. */
static const char *normalise(struct mbsp_ninja_log *log, const char *path, size_t length)
{
    log->path.length = 0;
    mbsp_text_append(&log->path, path, length);
    if (log->path.out_of_memory)
        return NULL;
    for (char *at = log->path.data; (at = strchr(at, '\\'));)
        *at = '/';
    return log->path.data;
}

/* A row is start, end, mtime, path and hash, with tabs between. Returns its path, or NULL. */
static const char *split_row(const char *row, double *milliseconds)
{
    double start, end;
    if (!(row = mbsp_number_scan(row, &start)) || *row != '\t' ||
        !(row = mbsp_number_scan(row + 1, &end)) || *row != '\t')
        return NULL;
    row += 1 + strcspn(row + 1, "\t\n");
    *milliseconds = end - start;
    bool whole = *row == '\t' && row[1 + strcspn(row + 1, "\t\n")] == '\t';
    return whole && *milliseconds >= 0 && *milliseconds <= MBSP_MAX_WEIGHT ? row + 1 : NULL;
}

static bool add_run(struct mbsp_ninja_log *log, const char *path, struct mbsp_ninja_run run)
{
    path = normalise(log, path, strcspn(path, "\t"));
    int number = -1;
    if (path && mbsp_reserve(&log->runs, &log->capacity, (size_t)log->paths.count + 1, sizeof run))
        number = mbsp_names_intern(&log->paths, path);
    if (number >= 0)
        log->runs[number] = run;
    return number >= 0;
}

bool mbsp_ninja_log_read(struct mbsp_ninja_log *log, const char *origin, const char *text,
                         struct mbsp_import *import)
{
    double version;
    text = mbsp_skip_space(text);
    if (!mbsp_starts_with(text, HEADER) || !mbsp_number_scan(text + strlen(HEADER), &version) ||
        version < OLDEST_VERSION || version > NEWEST_VERSION)
        return mbsp_fail_at(import->error, origin, text, MBSP_ESYNTAX,
                            "a ninja log must begin with \"%s%d\" to \"v%d\"", HEADER,
                            OLDEST_VERSION, NEWEST_VERSION);
    struct mbsp_ninja_run run = {0};
    while (*(text = mbsp_skip_space(mbsp_next_line(text)))) {
        const char *path = split_row(text, &run.milliseconds);
        run.row++;
        if (path && !add_run(log, path, run))
            return mbsp_fail_memory(import->error);
        if (path || *text == '#')
            continue;
        if (strchr(text, '\n'))
            return mbsp_fail_at(import->error, origin, text, MBSP_ESYNTAX,
                                "a row of the ninja log must hold start, end, mtime, path and "
                                "hash, with tabs between");
        mbsp_import_warn(import, "the last row of the ninja log is cut off, and was skipped");
    }
    return true;
}

const struct mbsp_ninja_run *mbsp_ninja_log_find(struct mbsp_ninja_log *log, const char *path)
{
    path = normalise(log, path, strlen(path));
    int number = path ? mbsp_names_find(&log->paths, path) : -1;
    return number >= 0 ? &log->runs[number] : NULL;
}

void mbsp_ninja_log_release(struct mbsp_ninja_log *log)
{
    mbsp_names_release(&log->paths);
    mbsp_text_release(&log->path);
    free(log->runs);
}
