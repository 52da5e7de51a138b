/* A pass over DOT text before libcgraph sees it. That parser carries an open string or comment
 * into the next file, splits 2a into two nodes, makes a node of a no-break space, renames nodes
 * that start with %, and can be made to build a graph quadratic in its text. */
#ifndef MBSP_API_IMPORT_DOT_SCREEN_H
#define MBSP_API_IMPORT_DOT_SCREEN_H

#include "api/import/import.h"

/* Stands for the % at the start of a string. No UTF-8 text holds it. */
#define MBSP_DOT_PERCENT '\xFF'

/* Where the graph's first keyword is, or NULL. `chatter`, unless NULL, tells whether anything but
 * comments comes before it. */
const char *mbsp_dot_find(const char *text, bool *chatter);

/* Blanks the comments of the graph at `start`, in place. Returns its end, or NULL if it is cut off,
 * or is one that libcgraph must not be given. */
char *mbsp_dot_screen(struct mbsp_import *import, char *start);

#endif
