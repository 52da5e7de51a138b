/* A dialect is the way in which one tool (Ninja, Snakemake, CMake, Bazel or Terraform) draws its
 * dependency graph in DOT. The tools differ in three things that DOT itself does not state: which
 * way the arrows point, where a node's real name is, and which nodes are only decoration.
 *
 * A tool is recognised by habits of its output, such as the graph's name or the form of its ids.
 * Its graph then gets the defaults of a build (api/import/tasks.h). A graph that matches no dialect
 * is plain DOT: its ids are the names, and its arrows lead from producer to consumer. */
#ifndef MBSP_API_IMPORT_DOT_DIALECTS_H
#define MBSP_API_IMPORT_DOT_DIALECTS_H

#include "api/import/dot/graph.h"

struct mbsp_dot_dialect {
    const char *tool;     /* its name in warnings */
    bool arrows_reversed; /* the tool draws arrows from consumer to producer */
    bool takes_ninja_log; /* a ninja log or build folder may come with the graph */
    bool (*recognise)(Agraph_t *graph);
    bool (*is_guess)(Agraph_t *graph); /* the graph has only weak marks of the tool; may be NULL */
    bool (*read)(struct mbsp_dot_reader *dot); /* adds the nodes and edges to the job */
};

/* The dialect of the tool that drew the graph, or NULL for plain DOT. */
const struct mbsp_dot_dialect *mbsp_dot_dialect_of(Agraph_t *graph);

#endif
