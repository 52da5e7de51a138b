/* Reads the members of a native job's "dag" that tell people what its numbers mean: "time_unit",
 * "size_unit" and "measured". Jobs may have used these keys for something else before they had a
 * meaning, so a value of another form is ignored, with a warning. */
#ifndef MBSP_API_IMPORT_ANNOTATIONS_H
#define MBSP_API_IMPORT_ANNOTATIONS_H

#include "api/import/import.h"

void mbsp_annotations_read(struct mbsp_import *import, struct mbsp_json dag);

#endif
