#include "cli/io/schedule_output.h"

#include "cli/io/file.h"
#include "cli/show/document.h"
#include "cli/show/report.h"
#include "cli/show/summary.h"

#include <string.h>

/* The name of the one format that has no exporter, and its extension. */
static const char MANIFEST[] = "ninja";

/* The names of all formats, as in "json|csv", stored in `flags`. */
static const char *format_names(struct mbsp_flag_set *flags)
{
    const char *names = mbsp_flag_set_string(flags, "%s", mbsp_exporters[0]->name);
    for (int i = 1; mbsp_exporters[i]; i++)
        mbsp_flag_set_extend_string(flags, "|%s", mbsp_exporters[i]->name);
    mbsp_flag_set_extend_string(flags, "|%s", MANIFEST);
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
        {.name = "labels", .type = MBSP_FLAG_SWITCH, .help = "give the CSV a last column, label"},
        {.name = "explain",
         .type = MBSP_FLAG_SWITCH,
         .help = "also say why the schedule costs what it does"},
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
    struct mbsp_schedule_output output = {
        .path = path,
        .json = mbsp_flag_on(arguments, "json"),
        .quiet = mbsp_flag_on(arguments, "quiet"),
        .explain = mbsp_flag_on(arguments, "explain"),
        .labels = mbsp_flag_on(arguments, "labels"),
        .is_manifest =
            format ? strcmp(format, MANIFEST) == 0 : mbsp_file_has_extension(path, MANIFEST),
    };
    if (output.is_manifest) {
        output.exporter = &mbsp_exporter_order;
        output.manifest.folder = mbsp_flag_text(arguments, "ninja");
        output.manifest.target = mbsp_flag_text(arguments, "target");
    } else {
        struct mbsp_error unused; /* the flag takes only known formats */
        output.exporter = format ? mbsp_exporter_find(format, &unused) : exporter_for_path(path);
    }
    return output;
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
    if (output.is_manifest && !output.manifest.folder)
        return mbsp_fail(error, MBSP_EINVALID, "the format ninja needs --ninja BUILD_DIR");
    return true;
}

bool mbsp_schedule_output_open(struct mbsp_schedule_output *output, struct mbsp_error *error)
{
    return mbsp_file_check_writable(output->path, error) &&
           (!output->is_manifest ||
            mbsp_ordered_manifest_open(&output->manifest, output->path, error));
}

static void splice_member(struct mbsp_text *object, const char *key, const struct mbsp_text *value)
{
    mbsp_text_printf(object, ",\"%s\":", key);
    mbsp_text_append(object, value->data, value->length);
}

/* The texts can be large, so they are spliced in as they are before the status's closing brace. */
static bool print_status(const struct mbsp_schedule_output *output,
                         const struct mbsp_job_texts *texts, const struct mbsp_text *status,
                         struct mbsp_error *error)
{
    const char *last_brace = strrchr(status->data, '}');
    struct mbsp_text all = {0};
    mbsp_text_append(&all, status->data, (size_t)(last_brace - status->data));
    if (output->explain)
        splice_member(&all, "analysis", &texts->analysis);
    if (schedule_goes_into_status(output))
        splice_member(&all, "schedule", &texts->schedule);
    mbsp_text_put(&all, "}\n");
    bool ok = mbsp_file_write("-", &all, error);
    mbsp_text_release(&all);
    return ok;
}

static void print_summary(const struct mbsp_schedule_output *output, const struct mbsp_text *status)
{
    json_t *document = mbsp_parse_document(status);
    mbsp_print_summary(stderr, document);
    if (output->is_manifest)
        mbsp_ordered_manifest_print_usage(
            &output->manifest, output->path,
            mbsp_member_number(json_object_get(document, "problem"), "processors"));
    if (output->explain)
        putc('\n', stderr);
    json_decref(document);
}

static bool write_schedule(const struct mbsp_schedule_output *output,
                           const struct mbsp_text *schedule, struct mbsp_error *error)
{
    if (output->is_manifest)
        return mbsp_ordered_manifest_write(&output->manifest, schedule, output->path, error);
    return schedule_goes_into_status(output) || mbsp_file_write(output->path, schedule, error);
}

bool mbsp_schedule_output_write(const struct mbsp_schedule_output *output,
                                const struct mbsp_job_texts *texts, const struct mbsp_text *status,
                                struct mbsp_error *error)
{
    if (!mbsp_text_check(status, error) || !mbsp_text_check(&texts->schedule, error) ||
        !write_schedule(output, &texts->schedule, error))
        return false;
    if (output->json)
        return print_status(output, texts, status, error);
    if (!output->quiet)
        print_summary(output, status);
    return !output->explain || mbsp_print_report(strcmp(output->path, "-") == 0 ? stderr : stdout,
                                                 &texts->analysis, error);
}

void mbsp_schedule_output_release(struct mbsp_schedule_output *output)
{
    mbsp_ordered_manifest_release(&output->manifest);
}

void mbsp_job_texts_release(struct mbsp_job_texts *texts)
{
    mbsp_text_release(&texts->schedule);
    mbsp_text_release(&texts->analysis);
}
