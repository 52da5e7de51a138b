/* A job while it is being read. The importer of the input's format gets this state, and fills in
 * the graph and the settings. This module has the calls with which every importer adds nodes, edges
 * and warnings; they enforce the size limits. api/job_read.c describes the whole pipeline. */
#ifndef MBSP_API_IMPORT_IMPORT_H
#define MBSP_API_IMPORT_IMPORT_H

#include "api/job.h"
#include "api/settings.h"
#include "core/dag_builder.h"

struct mbsp_import {
    const struct mbsp_input *input;
    struct mbsp_job *job;     /* the result */
    struct mbsp_error *error; /* every call that fails on an import sets this */

    struct mbsp_text text;       /* the decoded input, which an importer may modify */
    struct mbsp_json_index json; /* empty unless the text is JSON */
    struct mbsp_settings settings;

    struct mbsp_dag_builder graph; /* a node's time and size are NAN until the file states them */
    bool arrows_reversed;          /* the file's arrows lead from consumer to producer */
    bool is_native;                /* the input is a native job */
    bool out_of_memory;            /* a warning could not be stored, so the import must fail */

    /* What has been learnt about the weights; see api/import/weights.h. */
    bool sizes_on_nodes;   /* some node states its size */
    bool sizes_on_edges;   /* some node has taken its size from an edge */
    char unused_keys[128]; /* attributes that hold numbers but are not read: "a", "b" */
};

void mbsp_import_release(struct mbsp_import *import);

/* Adds a warning to the job, to tell the user of an assumption. A repeated warning is kept once. */
__attribute__((format(printf, 2, 3))) void mbsp_import_warn(struct mbsp_import *import,
                                                            const char *format, ...);

/* Adds a warning that is routine: a reader gives it for any sound file of its kind, and it asks
 * nothing of the user. It is also listed in the job's notes, which displays fold into one line. */
__attribute__((format(printf, 2, 3))) void mbsp_import_note(struct mbsp_import *import,
                                                            const char *format, ...);

/* Warns that text was skipped, if anything but white space comes before `start`, where the graph
 * begins. Tools often print progress messages before their graph. */
void mbsp_import_warn_of_leading_text(struct mbsp_import *import, const char *start);

/* Fails if a graph of this size would exceed the limits. */
bool mbsp_import_check_size(struct mbsp_import *import, size_t nodes, size_t edges);

/* Adds a node without weights, and returns its number, or -1 on failure. A repeated id is an error.
 * If `id` is NULL, the node's number is its id. */
int mbsp_import_add_node(struct mbsp_import *import, const char *id);

/* Like mbsp_import_add_node, but a name that is taken is made unique with the new node's number, as
 * in "sort #12". */
int mbsp_import_add_node_renaming(struct mbsp_import *import, const char *name);

/* A label that is NULL, empty or the same as the id counts as none. */
bool mbsp_import_set_label(struct mbsp_import *import, int node, const char *label);

/* Records the real run, if its cost is above 0 and in range. Returns whether it did. */
bool mbsp_import_set_measured(struct mbsp_import *import, struct mbsp_measured_run run);

/* Adds the edge for an arrow that the file draws from `tail` to `head`, turned round if the arrows
 * are reversed. `size` is the size that the arrow states, or NAN. Unless nodes state their sizes,
 * a producer gets the largest size among its edges. */
bool mbsp_import_add_edge(struct mbsp_import *import, int tail, int head, double size);

#endif
