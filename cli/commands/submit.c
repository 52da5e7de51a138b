#include "cli/client/remote_job.h"
#include "cli/client/url_path.h"
#include "cli/io/file.h"
#include "cli/io/interrupt.h"
#include "cli/io/job_source.h"
#include "cli/show/summary.h"
#include "cli/show/terminal.h"

#include <errno.h>
#include <string.h>
#include <sys/random.h>

static const struct mbsp_flag FLAGS[] = {
    {.name = "wait",
     .letter = 'w',
     .type = MBSP_FLAG_SWITCH,
     .help =
         "follow the job to its end and write its schedule; --output and --output-format imply it"},
    {.name = "idempotency-key",
     .value = "KEY",
     .help = "make the whole command safe to repeat: the same key finds the same job"},
    {0},
};

/* The server cannot see a build folder or a second file, so such a job is read here and sent in the
 * native form, with what was assumed. */
static bool write_native(const struct mbsp_job_source *source, struct mbsp_text *body,
                         struct mbsp_error *error)
{
    struct mbsp_job job;
    bool ok = mbsp_job_source_read(source, &job, error) &&
              mbsp_job_write_with_warnings(body, &job, error);
    mbsp_job_release(&job);
    return ok;
}

static bool post(struct mbsp_remote_job *job, struct mbsp_client *client,
                 const struct mbsp_job_source *source, const char *key,
                 const atomic_bool *interrupt, struct mbsp_error *error)
{
    bool is_read_here = source->input.ninja || source->schedule_path;
    struct mbsp_text native = {0}, target = mbsp_jobs_target(NULL, "");
    for (size_t i = 0; i < source->input.override_count && !is_read_here; i++)
        mbsp_target_add(&target, source->overrides[i].key, source->overrides[i].value);
    const struct mbsp_call call = {.method = "POST",
                                   .target = &target,
                                   .body = is_read_here ? &native : &source->bytes,
                                   .idempotency_key = key,
                                   .source = source->path,
                                   .interrupt = interrupt};
    bool ok = (!is_read_here || write_native(source, &native, error)) &&
              mbsp_remote_job_call(job, client, &call, error);
    mbsp_text_release(&native);
    mbsp_text_release(&target);
    return ok;
}

static bool draw_key(char key[33], struct mbsp_error *error)
{
    unsigned long long random[2];
    if (getentropy(random, sizeof random) != 0)
        return mbsp_fail(error, MBSP_EIO, "cannot draw a random key: %s", strerror(errno));
    snprintf(key, 33, "%016llx%016llx", random[0], random[1]);
    return true;
}

static void print_receipt(struct mbsp_remote_job *job, bool json)
{
    mbsp_remote_job_show_warnings(job);
    if (json) {
        mbsp_print_document(&job->text);
    } else {
        mbsp_print_plain(stdout, mbsp_remote_job_id(job));
        putchar('\n');
    }
}

/* A failed job may still have a schedule, which is then worth keeping. */
static bool see_through(struct mbsp_remote_job *job, struct mbsp_client *client,
                        const struct mbsp_destination *destination, const atomic_bool *interrupt,
                        struct mbsp_error *error)
{
    if (!destination->quiet)
        mbsp_print_notice("submitted job ", mbsp_remote_job_id(job));
    client->line = mbsp_progress_line(destination->quiet);
    if (!mbsp_remote_job_follow(job, client, interrupt, error) &&
        !(*interrupt && mbsp_remote_job_cancel(job, client, error)))
        return false;
    bool downloaded = mbsp_remote_job_download(job, client, "best", destination, error);
    return mbsp_remote_job_check(job, error) && downloaded;
}

static bool submit_job(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                       struct mbsp_error *error)
{
    struct mbsp_destination destination = mbsp_destination_of(arguments);
    char random_key[33];
    if (!mbsp_file_check_writable(destination.path, error) || !draw_key(random_key, error))
        return false;
    const char *key = mbsp_flag_text(arguments, "idempotency-key");
    bool waits = mbsp_flag_on(arguments, "wait") || mbsp_flag_given(arguments, "output") ||
                 mbsp_flag_given(arguments, "output-format");

    struct mbsp_job_source source;
    struct mbsp_remote_job job = {0};
    bool ok = mbsp_job_source_open(&source, arguments, error);
    const atomic_bool *interrupt = mbsp_catch_interrupts();
    ok = ok && post(&job, client, &source, key ? key : random_key, interrupt, error);
    mbsp_job_source_release(&source);
    if (ok && waits)
        ok = see_through(&job, client, &destination, interrupt, error);
    else if (ok)
        print_receipt(&job, destination.json);
    mbsp_remote_job_release(&job);
    return ok;
}

static enum mbsp_exit submit(const struct mbsp_arguments *arguments)
{
    struct mbsp_error error;
    const char *key = mbsp_flag_text(arguments, "idempotency-key");
    if (key && (!*key || key[mbsp_header_word_length(key)]))
        return mbsp_exit_usage(arguments->command,
                               "--idempotency-key must be one word of printable ASCII");
    if (!mbsp_job_source_check(arguments, &error) || !mbsp_destination_check(arguments, &error))
        return mbsp_exit_usage(arguments->command, "%s", error.text);
    return mbsp_with_client(arguments, submit_job);
}

static void add_flags(struct mbsp_flags *flags)
{
    mbsp_add_destination_flags(flags);
    mbsp_add_field_flags(flags);
}

const struct mbsp_command mbsp_command_submit = {
    .name = "submit",
    .operands = "FILE",
    .most_operands = 1,
    .summary = "send a job to a server",
    .details = "Prints the job's id, or with --wait its schedule. FILE is a job or a graph in any "
               "format that mbsp reads, or - for standard input. While it waits, Ctrl-C stops the "
               "job and still writes the best schedule. A lost reply never makes a second job.",
    .examples = "mbsp submit job.json --wait -o schedule.json\n"
                "mbsp submit --ninja build --processors 8 -o timeline.svg\n"
                "id=$(mbsp submit graph.dot --processors 4 --time-limit 600)",
    .flags = {FLAGS, mbsp_job_source_flags, mbsp_client_flags},
    .add_flags = add_flags,
    .run = submit,
};
