#include "cli/show/warnings.h"

#include "cli/show/terminal.h"

const struct mbsp_flag mbsp_notes_flags[] = {
    {.name = "notes",
     .type = MBSP_FLAG_SWITCH,
     .help = "list the routine assumptions made in reading the job"},
    {0},
};

enum mbsp_notes_view mbsp_notes_view(const struct mbsp_arguments *arguments)
{
    if (mbsp_flag_on(arguments, "notes"))
        return MBSP_NOTES_LISTED;
    bool is_quiet =
        mbsp_flag_set_find(&arguments->flags, "quiet") >= 0 && mbsp_flag_on(arguments, "quiet");
    return is_quiet ? MBSP_NOTES_HIDDEN : MBSP_NOTES_FOLDED;
}

void mbsp_print_warnings(const struct mbsp_names *warnings, const struct mbsp_names *notes,
                         enum mbsp_notes_view view)
{
    if (view == MBSP_NOTES_FOLDED && notes->count > 1)
        fprintf(stderr, "mbsp: note: made %d routine assumptions; --notes lists them\n",
                notes->count);
    else if (view != MBSP_NOTES_HIDDEN)
        for (int i = 0; i < notes->count; i++)
            mbsp_print_notice("note: ", mbsp_names_get(notes, i));
    for (int i = 0; i < warnings->count; i++)
        if (mbsp_names_find(notes, mbsp_names_get(warnings, i)) < 0)
            mbsp_print_warning(mbsp_names_get(warnings, i));
}
