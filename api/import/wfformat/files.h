/* The files of a workflow, and how its tasks refer to them. From WfFormat 1.5 a task lists ids
 * under "inputFiles" and "outputFiles"; before, it lists objects with a "link" under "files". */
#ifndef MBSP_API_IMPORT_WFFORMAT_FILES_H
#define MBSP_API_IMPORT_WFFORMAT_FILES_H

#include "api/import/import.h"

struct mbsp_workflow_file {
    double size;    /* NAN until it is stated */
    int producer;   /* a task, or the source that stands for the file; -1 for none */
    int counted_by; /* the latest task whose size includes it, or -1 */
    bool rewritten; /* it has several producers */
};

/* A zeroed struct with its `import` is an empty table. */
struct mbsp_workflow_files {
    struct mbsp_import *import;
    struct mbsp_names names;
    struct mbsp_workflow_file *at;
    size_t capacity;
    int sized; /* the files whose size is stated */
};

enum mbsp_link {
    MBSP_LINK_INPUT,
    MBSP_LINK_OUTPUT,
};

/* The number of the file that an id or an object names, whose size is noted; or -1. */
int mbsp_workflow_file(struct mbsp_workflow_files *files, struct mbsp_json entry);

/* Calls `visit` with each of a task's inputs, or outputs, until it fails. */
bool mbsp_workflow_each_file(struct mbsp_workflow_files *files, struct mbsp_json task,
                             enum mbsp_link link, bool (*visit)(void *context, int file),
                             void *context);

void mbsp_workflow_files_release(struct mbsp_workflow_files *files);

#endif
