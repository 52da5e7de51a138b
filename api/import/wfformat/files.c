#include "api/import/wfformat/files.h"

#include "api/import/weights.h"
#include "api/json/errors.h"
#include "core/array.h"

#include <math.h>
#include <string.h>

static bool record_size(struct mbsp_workflow_files *files, int file, struct mbsp_json entry)
{
    double size;
    if (!mbsp_weight_read_json(files->import, mbsp_names_get(&files->names, file),
                               mbsp_json_get_either(entry, "sizeInBytes", "size"), &size))
        return false;
    files->sized_count += isnan(files->at[file].size) && !isnan(size);
    if (!isnan(size))
        files->at[file].size = size;
    return true;
}

int mbsp_workflow_add_file(struct mbsp_workflow_files *files, struct mbsp_json entry)
{
    struct mbsp_error *error = files->import->error;
    const char *name = mbsp_json_string(mbsp_json_type(entry) == MBSP_JSON_OBJECT
                                            ? mbsp_json_get_either(entry, "id", "name")
                                            : entry);
    if (!name) {
        mbsp_error_set(error, MBSP_EINVALID, "a file must have an id or a name, which is a string");
        mbsp_json_locate_error(entry, error);
        return -1;
    }
    int count_before = files->names.count, file = -1;
    if (mbsp_reserve(&files->at, &files->capacity, (size_t)count_before + 1, sizeof *files->at))
        file = mbsp_names_intern(&files->names, name);
    if (file < 0) {
        mbsp_fail_memory(error);
        return -1;
    }
    if (file == count_before)
        files->at[file] =
            (struct mbsp_workflow_file){.size = NAN, .producer = -1, .counted_by = -1};
    return record_size(files, file, entry) ? file : -1;
}

static bool read_link(struct mbsp_json entry, enum mbsp_file_use *use, struct mbsp_error *error)
{
    const char *word = mbsp_json_string(mbsp_json_get(entry, "link"));
    if (!word || (strcmp(word, "input") != 0 && strcmp(word, "output") != 0))
        return mbsp_json_fail(entry, error, "a file's \"link\" must be \"input\" or \"output\"");
    *use = strcmp(word, "input") == 0 ? MBSP_FILE_INPUT : MBSP_FILE_OUTPUT;
    return true;
}

bool mbsp_workflow_for_each_file(struct mbsp_workflow_files *files, struct mbsp_json task,
                                 enum mbsp_file_use use, bool (*visit)(void *context, int file),
                                 void *context)
{
    struct mbsp_error *error = files->import->error;
    struct mbsp_json list =
        mbsp_json_get_either(task, use == MBSP_FILE_INPUT ? "inputFiles" : "outputFiles", "files");
    if (!mbsp_json_expect(list, MBSP_JSON_ARRAY, "a task's list of files", error))
        return false;
    MBSP_JSON_EACH (entry, list) {
        enum mbsp_file_use found = use;
        if (strcmp(mbsp_json_key(list), "files") == 0 && !read_link(entry, &found, error))
            return false;
        if (found != use)
            continue;
        int file = mbsp_workflow_add_file(files, entry);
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
