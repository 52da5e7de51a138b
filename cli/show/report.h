/* The analysis of a schedule in words. It leads with the conclusion, and fits on a screen of 24
 * lines of 80 columns. It is made from the analysis's JSON, so a server's is shown alike. */
#ifndef MBSP_CLI_SHOW_REPORT_H
#define MBSP_CLI_SHOW_REPORT_H

#include "api/text.h"

/* Fails if the text is no analysis. */
bool mbsp_print_report(FILE *stream, const struct mbsp_text *analysis, struct mbsp_error *error);

#endif
