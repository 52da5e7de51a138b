#include "api/import/wfformat/files.h"

#include "api/import/node_link.h"
#include "core/array.h"

#include <math.h>
#include <string.h>

static bool note_size(struct mbsp_workflow_files *files, int file, struct mbsp_json entry)
{
    double size;
    if (!mbsp_import_json_weight(files->import, mbsp_names_get(&files->names, file),
                                 mbsp_json_get_either(entry, "sizeInBytes", "size"), &size))
        return false;
    files->sized += isnan(files->at[file].size) && !isnan(size);
    if (!isnan(size))
        files->at[file].size = size;
    return true;
}

int mbsp_workflow_file(struct mbsp_workflow_files *files, struct mbsp_json entry)
{
    struct mbsp_error *error = files->import->error;
    const char *name = mbsp_json_string(mbsp_json_type(entry) == MBSP_JSON_OBJECT
                                            ? mbsp_json_get_either(entry, "id", "name")
                                            : entry);
    if (!name) {
        mbsp_error_set(error, MBSP_EINVALID, "a file must have an id or a name, which is a string");
        mbsp_json_blame(entry, error);
        return -1;
    }
    int fresh = files->names.count, file = -1;
    if (mbsp_reserve(&files->at, &files->capacity, (size_t)fresh + 1, sizeof *files->at))
        file = mbsp_names_intern(&files->names, name);
    if (file < 0) {
        mbsp_fail_memory(error);
        return -1;
    }
    if (file == fresh)
        files->at[file] =
            (struct mbsp_workflow_file){.size = NAN, .producer = -1, .counted_by = -1};
    return note_size(files, file, entry) ? file : -1;
}

static bool read_link(struct mbsp_json entry, enum mbsp_link *link, struct mbsp_error *error)
{
    const char *word = mbsp_json_string(mbsp_json_get(entry, "link"));
    if (!word || (strcmp(word, "input") != 0 && strcmp(word, "output") != 0))
        return mbsp_json_fail(entry, error, "a file's \"link\" must be \"input\" or \"output\"");
    *link = strcmp(word, "input") == 0 ? MBSP_LINK_INPUT : MBSP_LINK_OUTPUT;
    return true;
}

bool mbsp_workflow_each_file(struct mbsp_workflow_files *files, struct mbsp_json task,
                             enum mbsp_link link, bool (*visit)(void *context, int file),
                             void *context)
{
    struct mbsp_error *error = files->import->error;
    struct mbsp_json list =
        mbsp_json_get_either(task, link == MBSP_LINK_INPUT ? "inputFiles" : "outputFiles", "files");
    if (!mbsp_json_expect(list, MBSP_JSON_ARRAY, "a task's list of files", error))
        return false;
    MBSP_JSON_EACH (entry, list) {
        enum mbsp_link found = link;
        if (strcmp(mbsp_json_key(list), "files") == 0 && !read_link(entry, &found, error))
            return false;
        if (found != link)
            continue;
        int file = mbsp_workflow_file(files, entry);
        if (file < 0 || !visit(context, file))
            return false;
    }
    return true;
}

void mbsp_workflow_files_release(struct mbsp_workflow_files *files)
{
    mbsp_names_release(&files->names);
    free(files->at);
}
