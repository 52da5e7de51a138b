/* What the graphs of builds and workflows have in common. */
#ifndef MBSP_API_IMPORT_TASKS_H
#define MBSP_API_IMPORT_TASKS_H

#include "api/import/import.h"

/* Each assumption yields to what the user set, and is a warning otherwise. */

/* Every task runs once, as soon as its inputs are there. */
void mbsp_tasks_assume_execution(struct mbsp_import *import);

/* For a graph that has tasks only, and no input files. */
void mbsp_tasks_assume_first_run(struct mbsp_import *import);

/* `meaning` says what this g stands for. */
void mbsp_tasks_assume_g(struct mbsp_import *import, double g, const char *meaning);

/* For times and sizes that share no scale. */
void mbsp_tasks_assume_free_transfers(struct mbsp_import *import);

/* The first `count` nodes are tasks. Hangs those without a parent from a source of size 0, so that
 * they run. */
bool mbsp_tasks_add_start(struct mbsp_import *import, int count);

/* Makes one node of each group of nodes that depend on each other. */
bool mbsp_tasks_merge_cycles(struct mbsp_import *import);

#endif
