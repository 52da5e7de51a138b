/* Prints a job's warnings on standard error. Its notes, the routine ones, are folded into one line
 * unless the user asks for them, so that the others stand out. */
#ifndef MBSP_CLI_SHOW_WARNINGS_H
#define MBSP_CLI_SHOW_WARNINGS_H

#include "cli/arguments.h"
#include "core/names.h"

enum mbsp_notes_view {
    MBSP_NOTES_FOLDED,
    MBSP_NOTES_LISTED,
    MBSP_NOTES_HIDDEN,
};

/* --notes */
extern const struct mbsp_flag mbsp_notes_flags[];

/* Listed with --notes, else hidden if the command has --quiet and that is on, else folded. */
enum mbsp_notes_view mbsp_notes_view(const struct mbsp_arguments *arguments);

/* Prints the notes as `view` says, and then those of the warnings that are not among them. */
void mbsp_print_warnings(const struct mbsp_names *warnings, const struct mbsp_names *notes,
                         enum mbsp_notes_view view);

#endif
