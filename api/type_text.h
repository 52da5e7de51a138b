/* A type of processor as people type it, in a flag or a query: its name, and then any of count,
 * memory and speed, as in "gpu,count=2,memory=16G,speed=8". */
#ifndef MBSP_API_TYPE_TEXT_H
#define MBSP_API_TYPE_TEXT_H

#include "core/architecture.h"

/* Parses and checks one type, and appends it to the machine's. */
bool mbsp_type_parse(struct mbsp_architecture *machine, const char *text, struct mbsp_error *error);

/* The names of the machine's types for a message, as in: "cpu", "gpu". A long list is cut. */
struct mbsp_type_names {
    char text[200];
};

struct mbsp_type_names mbsp_type_names(const struct mbsp_architecture *machine);

#endif
