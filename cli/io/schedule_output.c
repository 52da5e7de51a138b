#include "cli/io/schedule_output.h"

#include "cli/io/file.h"
#include "cli/show/document.h"
#include "cli/show/summary.h"

#include <string.h>

/* The names of all exporters, as in "json|csv", stored in `flags`. */
static const char *format_names(struct mbsp_flag_set *flags)
{
    const char *names = mbsp_flag_set_string(flags, "%s", mbsp_exporters[0]->name);
    for (int i = 1; mbsp_exporters[i]; i++)
        mbsp_flag_set_extend_string(flags, "|%s", mbsp_exporters[i]->name);
    return names;
}

void mbsp_add_schedule_output_flags(struct mbsp_flag_set *flags)
{
    const struct mbsp_flag table[] = {
        {.heading = "Output",
         .name = "output",
         .letter = 'o',
         .type = MBSP_FLAG_PATH,
         .value_name = "FILE",
         .help = "write the schedule here, not to standard output"},
        {.name = "output-format",
         .type = MBSP_FLAG_CHOICE,
         .value_name = format_names(flags),
         .help = "by default told from the output's extension, else json"},
        {.name = "json",
         .type = MBSP_FLAG_SWITCH,
         .help = "print the job's status as JSON; without --output it holds the schedule too"},
        {.name = "quiet",
         .letter = 'q',
         .type = MBSP_FLAG_SWITCH,
         .help = "show no progress and no summary"},
    };
    for (size_t i = 0; i < sizeof table / sizeof *table; i++)
        mbsp_flag_set_add(flags, table[i]);
}

/* The exporter whose extension the path has, or else the first, which writes JSON. The longest
 * extension wins, so that x.trace.json is a trace. */
static const struct mbsp_exporter *exporter_for_path(const char *path)
{
    const struct mbsp_exporter *best = NULL;
    for (const struct mbsp_exporter *const *each = mbsp_exporters; *each; each++)
        if (mbsp_file_has_extension(path, (*each)->extension) &&
            (!best || strlen((*each)->extension) > strlen(best->extension)))
            best = *each;
    return best ? best : mbsp_exporters[0];
}

static bool schedule_goes_into_status(const struct mbsp_schedule_output *output)
{
    return output->json && strcmp(output->path, "-") == 0;
}

struct mbsp_schedule_output mbsp_schedule_output_from_flags(const struct mbsp_arguments *arguments)
{
    const char *path =
        mbsp_flag_given(arguments, "output") ? mbsp_flag_text(arguments, "output") : "-";
    const char *format = mbsp_flag_text(arguments, "output-format");
    struct mbsp_error unused; /* the flag takes only known formats */
    return (struct mbsp_schedule_output){
        .path = path,
        .exporter = format ? mbsp_exporter_find(format, &unused) : exporter_for_path(path),
        .json = mbsp_flag_on(arguments, "json"),
        .quiet = mbsp_flag_on(arguments, "quiet"),
    };
}

bool mbsp_schedule_output_is_native(const struct mbsp_schedule_output *output)
{
    return output->exporter == mbsp_exporters[0];
}

bool mbsp_schedule_output_check(const struct mbsp_arguments *arguments, struct mbsp_error *error)
{
    struct mbsp_schedule_output output = mbsp_schedule_output_from_flags(arguments);
    if (schedule_goes_into_status(&output) && !mbsp_schedule_output_is_native(&output))
        return mbsp_fail(error, MBSP_EINVALID, "--json with the format %s needs --output",
                         mbsp_flag_text(arguments, "output-format"));
    return true;
}

/* The schedule can be large, so it is spliced in as text before the status's closing brace. */
static bool print_status_with_schedule(const struct mbsp_text *schedule,
                                       const struct mbsp_text *status, struct mbsp_error *error)
{
    const char *last_brace = strrchr(status->data, '}');
    struct mbsp_text both = {0};
    mbsp_text_append(&both, status->data, (size_t)(last_brace - status->data));
    mbsp_text_put(&both, ",\"schedule\":");
    mbsp_text_append(&both, schedule->data, schedule->length);
    mbsp_text_put(&both, "}\n");
    bool ok = mbsp_file_write("-", &both, error);
    mbsp_text_release(&both);
    return ok;
}

bool mbsp_schedule_output_write(const struct mbsp_schedule_output *output,
                                const struct mbsp_text *schedule, const struct mbsp_text *status,
                                struct mbsp_error *error)
{
    if (!mbsp_text_check(status, error) || !mbsp_text_check(schedule, error))
        return false;
    if (schedule_goes_into_status(output))
        return print_status_with_schedule(schedule, status, error);
    if (!mbsp_file_write(output->path, schedule, error))
        return false;
    if (output->json) {
        mbsp_print_document(status);
    } else if (!output->quiet) {
        json_t *document = mbsp_parse_document(status);
        mbsp_print_summary(stderr, document);
        json_decref(document);
    }
    return true;
}
