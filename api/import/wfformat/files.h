/* The table of the files that a WfFormat workflow mentions, and the reading of a task's lists of
 * files. From version 1.5 of the format, a task lists file ids under "inputFiles" and
 * "outputFiles". In earlier versions it lists objects under "files", each with a "link" of "input"
 * or "output". */
#ifndef MBSP_API_IMPORT_WFFORMAT_FILES_H
#define MBSP_API_IMPORT_WFFORMAT_FILES_H

#include "api/import/import.h"

struct mbsp_workflow_file {
    double size; /* in bytes, as last stated; NAN until it is */

    /* wfformat.c maintains the rest, as it turns tasks into nodes. */

    /* The node that provides the file: the last task in the document that writes it. If no task
     * does, it is an extra source node that stands for the file. -1 while there is neither. */
    int producer;
    /* A task's value is as large as its output files together. This is the last task that has added
     * this file to its size, or -1, so that a file listed twice counts once. */
    int counted_by;
    /* Reading such a file gives no edge, since it does not tell whose version is read. */
    bool has_several_producers;
};

/* A zeroed struct with `import` set is an empty table. `import` is borrowed, and gets the errors.
 */
struct mbsp_workflow_files {
    struct mbsp_import *import;
    struct mbsp_names names;       /* numbers the files */
    struct mbsp_workflow_file *at; /* indexed by that number */
    size_t capacity;
    int sized_count; /* the number of files whose size is stated */
};

enum mbsp_file_use {
    MBSP_FILE_INPUT,
    MBSP_FILE_OUTPUT,
};

/* Returns the number of the file that `entry` names, or -1 on failure. The entry is an id, or an
 * object with an id or a name. A new file is added to the table, and a stated size is recorded. */
int mbsp_workflow_add_file(struct mbsp_workflow_files *files, struct mbsp_json entry);

/* Calls `visit` with the number of each of the task's input files, or of each of its output files,
 * after adding it to the table. Stops and fails as soon as `visit` does. */
bool mbsp_workflow_for_each_file(struct mbsp_workflow_files *files, struct mbsp_json task,
                                 enum mbsp_file_use use, bool (*visit)(void *context, int file),
                                 void *context);

void mbsp_workflow_files_release(struct mbsp_workflow_files *files);

#endif
