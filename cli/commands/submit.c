/* `mbsp submit FILE`: sends a job to a server. It then prints the job's id, or waits for the job to
 * end and writes its schedule.
 *
 * Every submission carries an idempotency key, which is random unless the user gives one. If an
 * answer is lost and the client sends the request again, the server recognises the key and makes
 * no second job. */
#include "cli/client/remote_job.h"
#include "cli/client/url_path.h"
#include "cli/io/interrupt.h"
#include "cli/io/job_source.h"
#include "cli/show/document.h"
#include "cli/show/terminal.h"

static const struct mbsp_flag FLAGS[] = {
    {.name = "wait",
     .letter = 'w',
     .type = MBSP_FLAG_SWITCH,
     .help = "follow the job to its end and write its schedule; --output, --output-format and "
             "--explain imply it"},
    {.name = "idempotency-key",
     .value_name = "KEY",
     .help = "make the whole command safe to repeat: the same key finds the same job"},
    {0},
};

/* Parses the job, and writes it as a native job that includes the warnings of its reader. */
static bool convert_to_native(const struct mbsp_job_source *source, struct mbsp_text *body,
                              struct mbsp_error *error)
{
    struct mbsp_job job;
    bool ok = mbsp_job_source_read(source, &job, error) &&
              mbsp_job_write_with_warnings(body, &job, error);
    mbsp_job_release(&job);
    return ok;
}

/* A single file is sent as it is, with the overrides as query parameters. A job that also needs a
 * Ninja build, a Ninja log, a table of weights, a machine's file or an initial schedule is
 * converted here first, because the server cannot see those files. */
static bool post_job(struct mbsp_remote_job *job, struct mbsp_client *client,
                     const struct mbsp_job_source *source, const char *key,
                     const atomic_bool *interrupt, struct mbsp_error *error)
{
    bool is_parsed_locally = source->input.ninja || source->input.weights ||
                             source->input.machine || source->schedule_path;
    struct mbsp_text native = {0}, path = mbsp_jobs_url_path(NULL, "");
    for (size_t i = 0; i < source->input.override_count && !is_parsed_locally; i++)
        mbsp_url_path_add_query(&path, source->overrides[i].key, source->overrides[i].value);
    const struct mbsp_text *body = is_parsed_locally ? &native : &source->bytes;
    const struct mbsp_client_request request = {.method = "POST",
                                                .path = &path,
                                                .body = body,
                                                .idempotency_key = key,
                                                .file_name = source->name,
                                                .body_file = source->path,
                                                .interrupt = interrupt};
    bool ok = (!is_parsed_locally || convert_to_native(source, &native, error)) &&
              mbsp_remote_job_request(job, client, &request, error);
    mbsp_text_release(&native);
    mbsp_text_release(&path);
    return ok;
}

static void print_id_or_status(struct mbsp_remote_job *job, bool json)
{
    mbsp_remote_job_show_warnings(job);
    if (json) {
        mbsp_print_document(&job->status_text);
    } else {
        mbsp_print_sanitized(stdout, mbsp_remote_job_id(job));
        putchar('\n');
    }
}

/* Waits for the job to end, and writes its best schedule. An interrupt ends the waiting and cancels
 * the job, and the schedule is still written. */
static bool await_and_download(struct mbsp_remote_job *job, struct mbsp_client *client,
                               const struct mbsp_schedule_output *output,
                               const atomic_bool *interrupt, struct mbsp_error *error)
{
    if (!output->quiet)
        mbsp_print_notice("submitted job ", mbsp_remote_job_id(job));
    client->progress_line = mbsp_progress_line_init(output->quiet);
    if (!mbsp_remote_job_await(job, client, interrupt, error))
        return false;

    /* A job that failed may still have a schedule worth keeping. If it has none, the job's failure
     * is the more useful error, and replaces that of the download. */
    bool downloaded = mbsp_remote_job_download(job, client, "best", output, error);
    return mbsp_remote_job_check_not_failed(job, error) && downloaded;
}

static bool submit_job(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                       struct mbsp_error *error)
{
    struct mbsp_schedule_output output = mbsp_schedule_output_from_flags(arguments);
    char random_key[MBSP_RANDOM_KEY_SIZE];
    const char *key = mbsp_flag_text(arguments, "idempotency-key");
    bool waits = mbsp_flag_on(arguments, "wait") || mbsp_flag_given(arguments, "output") ||
                 mbsp_flag_given(arguments, "output-format") || output.explain;

    struct mbsp_job_source source = {0};
    struct mbsp_remote_job job = {.notes_view = mbsp_notes_view(arguments)};
    bool ok = mbsp_schedule_output_open(&output, error) &&
              mbsp_make_random_key(random_key, error) &&
              mbsp_job_source_open(&source, arguments, error);
    /* Until the input is loaded, Ctrl-C simply ends the command. */
    const atomic_bool *interrupt = mbsp_catch_interrupts();
    ok = ok && post_job(&job, client, &source, key ? key : random_key, interrupt, error);
    mbsp_job_source_release(&source);
    if (ok && waits)
        ok = await_and_download(&job, client, &output, interrupt, error);
    else if (ok)
        print_id_or_status(&job, output.json);
    mbsp_remote_job_release(&job);
    mbsp_schedule_output_release(&output);
    return ok;
}

static enum mbsp_exit submit(const struct mbsp_arguments *arguments)
{
    struct mbsp_error error;
    const char *key = mbsp_flag_text(arguments, "idempotency-key");
    if (key && (!*key || key[mbsp_header_word_length(key)]))
        return mbsp_exit_usage(arguments->command,
                               "--idempotency-key must be one word of printable ASCII");
    if (!mbsp_job_source_check(arguments, &error) || !mbsp_schedule_output_check(arguments, &error))
        return mbsp_exit_usage(arguments->command, "%s", error.text);
    return mbsp_run_with_client(arguments, submit_job);
}

static void add_flags(struct mbsp_flag_set *flags)
{
    mbsp_add_schedule_output_flags(flags);
    mbsp_add_field_and_file_flags(flags);
}

const struct mbsp_command mbsp_command_submit = {
    .name = "submit",
    .operand_names = "FILE",
    .max_operands = 1,
    .summary = "send a job to a server",
    .details = "Prints the job's id, or with --wait its schedule. FILE is a job or a graph in any "
               "format that mbsp reads, or - for standard input. While it waits, Ctrl-C stops the "
               "job and still writes the best schedule. A lost reply never makes a second job.",
    .examples = "mbsp submit job.json --wait -o schedule.json\n"
                "mbsp submit --ninja build --processors 8 -o timeline.svg\n"
                "id=$(mbsp submit graph.dot --processors 4 --time-limit 600)",
    .flag_tables = {FLAGS, mbsp_notes_flags, mbsp_job_source_flags, mbsp_client_flags},
    .add_flags = add_flags,
    .run = submit,
};
