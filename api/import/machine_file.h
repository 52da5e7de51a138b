/* A machine in a file of its own. It is either JSON, which holds an "architecture" or is one, or it
 * has OneStopParallel's form:
 *
 *     processors g L [kind of memory limit, memory]
 *     from to cost        a line for each pair of processors, if any
 *
 * What the file states wins over the job's own file, and overrides win over both. */
#ifndef MBSP_API_IMPORT_MACHINE_FILE_H
#define MBSP_API_IMPORT_MACHINE_FILE_H

#include "api/import/import.h"

/* Reads the input's machine file, if it has one. Call this before the graph is read. */
bool mbsp_machine_file_read(struct mbsp_import *import);

/* OneStopParallel's form is easily mistaken for a graph's. This says whether the text has it, with
 * either the comment "BSP Data" or the lines for the pairs. */
bool mbsp_is_machine_file(const char *text);

#endif
