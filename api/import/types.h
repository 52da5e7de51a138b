/* Reads the machine's types of processor, into the import's `machine`. They come as a whole from
 * the first of these that has any: the overrides, the machine's file, and the job's own file. */
#ifndef MBSP_API_IMPORT_TYPES_H
#define MBSP_API_IMPORT_TYPES_H

#include "api/import/import.h"

bool mbsp_types_read_overrides(struct mbsp_import *import);

/* Reads the member "types" of an architecture, which may be absent, unless types have been set. */
bool mbsp_types_read(struct mbsp_import *import, struct mbsp_json architecture,
                     enum mbsp_set_by set_by);

#endif
