/* Printing text that others wrote, such as a job's name, a node's id or a server's message. Control
 * characters in it could move a terminal's cursor or clear its screen, so each is printed as a
 * space. That covers the ASCII controls, DEL, and the C1 controls U+0080 to U+009F. */
#ifndef MBSP_CLI_SHOW_TERMINAL_H
#define MBSP_CLI_SHOW_TERMINAL_H

#include <stdio.h>

/* Prints the text on one line: a newline becomes a space too. */
void mbsp_print_sanitized(FILE *stream, const char *text);

/* Prints the text, and keeps its newlines. */
void mbsp_print_sanitized_lines(FILE *stream, const char *text);

/* Prints a line on standard error: "mbsp: ", the prefix as it is, and the sanitized text. */
void mbsp_print_notice(const char *prefix, const char *text);

/* Prints a notice with the prefix "warning: ". */
void mbsp_print_warning(const char *text);

#endif
