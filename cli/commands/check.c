/* `mbsp check JOB SCHEDULE`: validates a schedule against a job, and prints both of its costs or
 * the first rule that it breaks. The verdict goes to standard output either way. */
#include "api/evaluate.h"
#include "cli/io/file.h"
#include "cli/io/job_and_schedule.h"
#include "cli/io/side_files.h"
#include "cli/show/document.h"
#include "cli/show/terminal.h"
#include "cli/show/warnings.h"

static const struct mbsp_flag FLAGS[] = {
    {.name = "json", .type = MBSP_FLAG_SWITCH, .help = "print the verdict as JSON"},
    {0},
};

static bool print_verdict(const struct mbsp_job *job, const struct mbsp_verdict *verdict, bool json,
                          struct mbsp_error *error)
{
    struct mbsp_text text = {0};
    if (json) {
        mbsp_doc_write_line(&text, mbsp_verdict_document(&job->instance, verdict));
    } else if (verdict->valid) {
        mbsp_text_put(&text, "valid: sync cost ");
        mbsp_text_number(&text, verdict->costs.sync);
        mbsp_text_put(&text, ", async cost ");
        mbsp_text_number(&text, verdict->costs.async);
    } else {
        mbsp_text_printf(&text, "invalid (%s): %s", mbsp_rule_name(verdict->violation.rule),
                         verdict->reason.text);
    }
    bool ok = mbsp_text_check(&text, error);
    if (ok && json) {
        mbsp_print_document(&text);
    } else if (ok) {
        mbsp_print_sanitized(stdout, text.data);
        putchar('\n');
    }
    mbsp_text_release(&text);
    return ok;
}

static enum mbsp_exit check(const struct mbsp_arguments *arguments)
{
    struct mbsp_error error;
    if (!mbsp_job_and_schedule_check(arguments, &error))
        return mbsp_exit_usage(arguments->command, "%s", error.text);

    struct mbsp_job job = {0};
    struct mbsp_text schedule = {0};
    struct mbsp_verdict verdict;
    /* An invalid schedule gets a verdict that says so. Only an unreadable one is a failure. */
    bool ok = mbsp_job_and_schedule_read(arguments, &job, &schedule, &error) &&
              (mbsp_judge(&job.instance, schedule.data, schedule.length, &verdict, &error) ||
               mbsp_fail_in_file(&error, arguments->operands[1])) &&
              print_verdict(&job, &verdict, mbsp_flag_on(arguments, "json"), &error);
    mbsp_text_release(&schedule);
    mbsp_job_release(&job);
    if (!ok)
        return mbsp_exit_failed(&error);
    return verdict.valid ? MBSP_EXIT_DONE : MBSP_EXIT_FAILED;
}

const struct mbsp_command mbsp_command_check = {
    .name = "check",
    .operand_names = "JOB SCHEDULE",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "validate a schedule and print its costs",
    .details = "Replays SCHEDULE against the rules of the model. For an invalid one it names the "
               "first broken rule, and exits with 1. Give the flags with which JOB was solved; for "
               "a Ninja build, give the job that \"mbsp convert\" wrote.",
    .examples = "mbsp check job.json schedule.json\n"
                "mbsp solve graph.dot --processors 4 | mbsp check graph.dot - --processors 4",
    .flag_tables = {FLAGS, mbsp_notes_flags},
    .add_flags = mbsp_add_field_and_file_flags,
    .run = check,
};
