/* A job while it is being read, and what the readers of all formats do to it. */
#ifndef MBSP_API_IMPORT_IMPORT_H
#define MBSP_API_IMPORT_IMPORT_H

#include "api/job.h"
#include "api/settings.h"
#include "core/dag_builder.h"

enum mbsp_weight {
    MBSP_WEIGHT_TIME,
    MBSP_WEIGHT_SIZE,
    MBSP_WEIGHT_KINDS
};

/* So many nodes and edges are searched for attributes to suggest as weights. */
enum {
    MBSP_SAMPLED_ITEMS = 100
};

struct mbsp_import {
    const struct mbsp_input *input;
    struct mbsp_job *job;
    struct mbsp_error *error;

    struct mbsp_text text;          /* decoded */
    struct mbsp_json_document json; /* empty unless the text is JSON */
    struct mbsp_settings settings;

    struct mbsp_dag_builder graph; /* a weight is NAN until the file states it */
    bool reversed;                 /* the file's arrows lead from consumer to producer */
    bool sizes_on_nodes, sizes_on_edges;
    bool native;           /* a weight has one key, and is 1 by definition if left out */
    char unused_keys[128]; /* attributes that hold numbers, in case they are the weights */
    bool out_of_memory;    /* a warning was lost */
};

struct mbsp_importer {
    bool is_json;
    bool (*recognise)(const struct mbsp_import *import);
    bool (*read)(struct mbsp_import *import);
};

/* Reads the input into the job. Release both in any case. */
bool mbsp_import_job(struct mbsp_import *import, const struct mbsp_input *input,
                     struct mbsp_job *job, struct mbsp_error *error);
void mbsp_import_release(struct mbsp_import *import);

/* Decodes the input, and has the reader of its format fill the graph and the settings. */
bool mbsp_import_read(struct mbsp_import *import);

/* Tells the user of an assumption. Equal warnings count once. */
__attribute__((format(printf, 2, 3))) void mbsp_import_warn(struct mbsp_import *import,
                                                            const char *format, ...);

/* Warns of text before `start`, where the graph begins. */
void mbsp_import_note_chatter(struct mbsp_import *import, const char *start);

/* Fails if a graph of this size is beyond the limits. */
bool mbsp_import_check_size(struct mbsp_import *import, size_t nodes, size_t edges);

/* A new node without weights, or -1. A NULL id stands for the node's own number. */
int mbsp_import_add_node(struct mbsp_import *import, const char *id);

/* The same for a name that may repeat, in which case the node's number is added to it. */
int mbsp_import_add_named(struct mbsp_import *import, const char *name);

/* Adds an arrow as the file draws it. `size` is that of the value on it, or NAN. */
bool mbsp_import_add_edge(struct mbsp_import *import, int tail, int head, double size);

/* The attributes that may hold a weight, best first and ending in NULL. `own` is room for the
 * user's choice. */
const char *const *mbsp_import_weight_keys(const struct mbsp_import *import, enum mbsp_weight kind,
                                           const char *own[2]);

/* Fails if the user chose an attribute, for a format that has none. */
bool mbsp_import_refuse_keys(struct mbsp_import *import, const char *format);

/* For a weight that nothing in the file has. Fails if the user named a key for it. */
bool mbsp_import_excuse_absence(struct mbsp_import *import, enum mbsp_weight kind);

/* Fails unless a weight is in range. `what` is its attribute, and `id` that of its node. */
bool mbsp_import_check_weight(struct mbsp_import *import, const char *id, const char *what,
                              double weight);

/* Fails for a weight that is no number. */
bool mbsp_import_fail_weight(struct mbsp_import *import, const char *id, const char *what,
                             const char *value);

/* NAN changes nothing. */
void mbsp_import_set_weight(struct mbsp_import *import, int node, enum mbsp_weight kind,
                            double weight);

/* Remembers an attribute that holds a number, unless it is read as a weight. */
void mbsp_import_note_unused_key(struct mbsp_import *import, const char *key);

/* Fills in the weights that the file left out, and warns of them. */
bool mbsp_import_finish_weights(struct mbsp_import *import);

#endif
