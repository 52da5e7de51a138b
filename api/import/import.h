/* A job while it is being read. The importer of the input's format gets this state, and fills in
 * the graph and the settings. This module has the calls with which every importer adds nodes, edges
 * and warnings; they enforce the size limits. api/job_read.c describes the whole pipeline. */
#ifndef MBSP_API_IMPORT_IMPORT_H
#define MBSP_API_IMPORT_IMPORT_H

#include "api/job.h"
#include "api/settings.h"
#include "core/dag_builder.h"

/* What a graph's nodes are. The last two kinds get the defaults of api/import/tasks.h. */
enum mbsp_graph_kind {
    MBSP_GRAPH_PLAIN,           /* values of a computation, or nothing is known */
    MBSP_GRAPH_TASKS,           /* tasks, the first of which must run too */
    MBSP_GRAPH_TASKS_AND_FILES, /* tasks, and the files that they start from, which are no work */
};

/* A default for g, and its meaning for a note, as in "data moves at 1 GB/s". */
struct mbsp_transfer_cost {
    double g;
    const char *meaning;
};

struct mbsp_import {
    const struct mbsp_input *input;
    struct mbsp_job *job;     /* the result */
    struct mbsp_error *error; /* every call that fails on an import sets this */

    struct mbsp_text text;       /* the decoded input, which an importer may modify */
    struct mbsp_json_index json; /* empty unless the text is JSON */
    struct mbsp_settings settings;

    struct mbsp_architecture machine; /* only its types, which are known before any node is read */
    enum mbsp_set_by types_set_by;
    struct mbsp_dag_builder graph; /* a node's time and size are NAN until the file states them */
    bool arrows_reversed;          /* the file's arrows lead from consumer to producer */
    bool is_native;                /* the input is a native job */
    bool out_of_memory;            /* a step that cannot fail lacked memory, so the import must */

    enum mbsp_graph_kind kind;
    struct mbsp_transfer_cost
        transfer_cost; /* in the units of the format, or zero if it has none */
    bool *no_work; /* for each of the first `no_work_count` nodes; see mbsp_import_mark_no_work */
    size_t no_work_count, no_work_capacity;

    /* The lines inside the graph that were skipped as a tool's messages. */
    const char *first_message;
    int message_count;

    /* What has been learnt about the weights; see api/import/weights.h. */
    bool has_times;        /* some node states its time */
    bool sizes_on_nodes;   /* some node states its size */
    bool sizes_on_edges;   /* the nodes take their sizes from the edges */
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

/* Warns that the text after the graph was skipped. */
void mbsp_import_warn_of_trailing_text(struct mbsp_import *import);

/* For an error in a file beside the graph's. An error's line would refer to the graph, so this
 * moves it into the text, with the file's name. Returns false. */
bool mbsp_import_blame_file(const char *name, struct mbsp_error *error);

/* Fails if a graph of this size would exceed the limits. */
bool mbsp_import_check_size(struct mbsp_import *import, size_t nodes, size_t edges);

/* Adds a node without weights, and returns its number, or -1 on failure. A repeated id is an error.
 * If `id` is NULL, the node's number is its id. */
int mbsp_import_add_node(struct mbsp_import *import, const char *id);

/* Like mbsp_import_add_node, but a name that is taken is made unique with the new node's number, as
 * in "sort #12". */
int mbsp_import_add_node_renaming(struct mbsp_import *import, const char *name);

/* Returns the node with this id, which is added if there is none yet; or -1 on failure. */
int mbsp_import_find_or_add_node(struct mbsp_import *import, const char *id);

/* A label that is NULL, empty or the same as the id counts as none. Terminal codes are removed. */
bool mbsp_import_set_label(struct mbsp_import *import, int node, const char *label);

/* What people call the node: its label, or else its id. */
const char *mbsp_import_name(const struct mbsp_import *import, int node);

/* Says that a node is no task, but a file, an alias or a joint of the drawing. It takes no time
 * unless the file has stated one, and no one is told that it lacks weights. */
bool mbsp_import_mark_no_work(struct mbsp_import *import, int node);

static inline bool mbsp_import_is_no_work(const struct mbsp_import *import, int node)
{
    return (size_t)node < import->no_work_count && import->no_work[node];
}

/* Records the real run, if its cost is above 0 and in range. Returns whether it did. */
bool mbsp_import_set_measured(struct mbsp_import *import, struct mbsp_measured_run run);

/* Adds the edge for an arrow that the file draws from `tail` to `head`, turned round if the arrows
 * are reversed. `size` is the size that the arrow states, or NAN. Unless nodes state their sizes,
 * a producer gets the largest size among its edges. */
bool mbsp_import_add_edge(struct mbsp_import *import, int tail, int head, double size);

#endif
