/* Text and numbers made fit for a person at a terminal. */
#ifndef MBSP_CLI_SHOW_TERMINAL_H
#define MBSP_CLI_SHOW_TERMINAL_H

#include "core/names.h"

#include <stdio.h>

/* Prints control characters as spaces, so that a user's name cannot steer the terminal. */
void mbsp_print_plain(FILE *stream, const char *text);

/* Likewise, but keeps the line ends. */
void mbsp_print_plain_lines(FILE *stream, const char *text);

/* "mbsp: LABELtext" on standard error, as plain text. */
void mbsp_print_notice(const char *label, const char *text);

void mbsp_print_warning(const char *text);
void mbsp_print_warnings(const struct mbsp_names *warnings);

/* Returned by value, to be used within one expression. */
struct mbsp_figure {
    char text[32];
};

/* Both give "-" for NAN. Whole numbers keep all their digits. */
struct mbsp_figure mbsp_figure(double number);
struct mbsp_figure mbsp_percent(double fraction);

/* The share of the baseline's cost that is saved. */
double mbsp_gain(double cost, double baseline_cost);

#endif
