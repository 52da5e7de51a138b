#include "reading.h"

#include "support/allocation.h"

#include <check.h>
#include <string.h>

enum {
    MAX_OVERRIDES = 8
};

struct query {
    char text[256];
    struct mbsp_override overrides[MAX_OVERRIDES];
};

struct mbsp_text requoted(const char *text)
{
    struct mbsp_text copy = {0};
    mbsp_text_put(&copy, text);
    for (size_t i = 0; i < copy.length; i++)
        if (copy.data[i] == '\'')
            copy.data[i] = '"';
    return copy;
}

static void apply_query(struct mbsp_input *input, struct query *query, const char *text)
{
    snprintf(query->text, sizeof query->text, "%s", text ? text : "");
    input->overrides = query->overrides;
    char *rest = text ? query->text : NULL;
    for (char *pair; (pair = strsep(&rest, "&"));) {
        const char *key = strsep(&pair, "=");
        query->overrides[input->override_count++] = (struct mbsp_override){key, pair};
    }
}

bool try_read(const char *text, const char *query, struct mbsp_input input, struct mbsp_job *job,
              struct mbsp_error *error)
{
    struct mbsp_text bytes = requoted(text);
    struct query parsed;
    apply_query(&input, &parsed, query);
    input.bytes = bytes.data;
    input.length = bytes.length;
    input.processors_optional = true;
    *job = (struct mbsp_job){0};
    bool ok = mbsp_text_check(&bytes, error) && mbsp_job_read(&input, job, error);
    mbsp_text_release(&bytes);
    return ok;
}

struct mbsp_job must_read(const char *text, const char *query)
{
    struct mbsp_job job;
    struct mbsp_error error = {0};
    bool ok = try_read(text, query, (struct mbsp_input){0}, &job, &error);
    ck_assert_msg(ok, "%s", error.text);
    return job;
}

void check_text(struct mbsp_text *text, const char *expected)
{
    struct mbsp_text wanted = requoted(expected);
    ck_assert_str_eq(text->data, wanted.data);
    mbsp_text_release(&wanted);
    mbsp_text_release(text);
}

void check_graph(const struct mbsp_job *job, const char *graph)
{
    const struct mbsp_dag *dag = job->dag;
    struct mbsp_text text = {0};
    for (int node = 0; node < dag->node_count; node++)
        mbsp_text_printf(&text, "%s:%g:%g ", mbsp_dag_id(dag, node), dag->work[node],
                         dag->size[node]);
    mbsp_text_put(&text, "|");
    for (int node = 0; node < dag->node_count; node++)
        for (int i = dag->child_start[node]; i < dag->child_start[node + 1]; i++)
            mbsp_text_printf(&text, " %s>%s", mbsp_dag_id(dag, node),
                             mbsp_dag_id(dag, dag->children[i]));
    check_text(&text, graph);
}

void check_warning(const struct mbsp_job *job, const char *part)
{
    struct mbsp_text all = {0}, wanted = requoted(part);
    mbsp_text_put(&all, "");
    for (int i = 0; i < job->warnings.count; i++)
        mbsp_text_printf(&all, "%s\n", mbsp_names_get(&job->warnings, i));
    ck_assert_msg(*part ? strstr(all.data, wanted.data) != NULL : all.length == 0, "warnings: %s",
                  all.data);
    mbsp_text_release(&all);
    mbsp_text_release(&wanted);
}

static bool attempt_reading(void *context, struct mbsp_error *error)
{
    const struct reading *reading = context;
    struct mbsp_job job;
    struct mbsp_text text = {0};
    bool ok = try_read(reading->text, reading->query, (struct mbsp_input){0}, &job, error) &&
              mbsp_job_write_with_warnings(&text, &job, error);
    mbsp_text_release(&text);
    mbsp_job_release(&job);
    return ok;
}

void check_reading(const struct reading *reading)
{
    struct mbsp_job job = must_read(reading->text, reading->query);
    check_graph(&job, reading->graph);
    if (reading->warning)
        check_warning(&job, reading->warning);
    mbsp_job_release(&job);
    struct reading copy = *reading;
    check_allocation_failures(attempt_reading, &copy);
}

void check_refusal(const struct refusal *refusal)
{
    struct mbsp_job job;
    struct mbsp_error error;
    ck_assert(!try_read(refusal->text, refusal->query, (struct mbsp_input){0}, &job, &error));
    mbsp_job_release(&job);
    struct mbsp_text message = requoted(refusal->message);
    ck_assert_msg(error.code == refusal->code && strstr(error.text, message.data), "%s: %s",
                  mbsp_code_name(error.code), error.text);
    mbsp_text_release(&message);
    char position[32];
    snprintf(position, sizeof position, "%d:%d", error.line, error.column);
    if (refusal->place)
        ck_assert_str_eq(*refusal->place == '/' ? error.pointer : position, refusal->place);
}
