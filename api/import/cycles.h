/* Makes a DAG of a graph that may have cycles, by merging each strongly connected component into
 * one node. CMake's graphs need this, because static libraries may depend on each other. */
#ifndef MBSP_API_IMPORT_CYCLES_H
#define MBSP_API_IMPORT_CYCLES_H

#include "api/import/import.h"

/* Replaces the import's graph with the merged one, and warns if any nodes were merged. A merged
 * node is named "a + b", and has the sums of its members' weights. Edges inside it are dropped. */
bool mbsp_import_merge_cycles(struct mbsp_import *import);

#endif
