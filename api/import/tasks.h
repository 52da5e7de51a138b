/* Defaults for the graphs of builds and workflows, whose nodes are tasks. A job's usual defaults
 * (supersteps, recomputation, g = 1) do not fit them.
 *
 * Each mbsp_tasks_assume function changes the default of a field, and says so in a note. It does
 * nothing to a field that the user has set. */
#ifndef MBSP_API_IMPORT_TASKS_H
#define MBSP_API_IMPORT_TASKS_H

#include "api/import/import.h"

/* Assumes recompute=false and cost_model=async: a task runs once, and waits only for its inputs. It
 * also assumes gap_limit=0.001. */
void mbsp_tasks_assume_options(struct mbsp_import *import);

/* Assumes sources=compute, for a graph whose sources are tasks too, and not input files. */
void mbsp_tasks_assume_computed_sources(struct mbsp_import *import);

/* Assumes this g. `meaning` explains it in the note, as in "data moves at 1 GB/s". */
void mbsp_tasks_assume_g(struct mbsp_import *import, double g, const char *meaning);

/* Assumes g=0, for a graph that lacks real times or real sizes, so that no g could relate them. */
void mbsp_tasks_assume_free_transfers(struct mbsp_import *import);

/* When sources are loaded, a task without a parent would never run. This gives all such tasks one
 * new parent, "(start)", of size 0. The tasks must be the first `task_count` nodes. */
bool mbsp_tasks_add_start_node(struct mbsp_import *import, int task_count);

#endif
