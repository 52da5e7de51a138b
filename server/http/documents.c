#include "server/http/documents.h"

#include "api/status.h"

#include <math.h>
#include <time.h>

/* Every member but an object's first. */
static struct mbsp_text *member(struct mbsp_text *text, const char *key)
{
    mbsp_text_put(text, ",\"");
    mbsp_text_put(text, key);
    mbsp_text_put(text, "\":");
    return text;
}

static void write_word(struct mbsp_text *text, const char *word)
{
    mbsp_text_json_string(text, word && *word ? word : NULL);
}

static void write_bool(struct mbsp_text *text, bool value)
{
    mbsp_text_put(text, value ? "true" : "false");
}

static void write_time(struct mbsp_text *text, double seconds)
{
    if (isnan(seconds)) {
        mbsp_text_put(text, "null");
        return;
    }
    time_t whole = (time_t)seconds;
    struct tm parts;
    char date[32];
    strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%S", gmtime_r(&whole, &parts));
    mbsp_text_printf(text, "\"%s.%03dZ\"", date, (int)((seconds - (double)whole) * 1000));
}

static void write_problem(struct mbsp_text *text, const struct mbsp_job_status *status)
{
    mbsp_text_printf(text, "{\"nodes\":%d,\"edges\":%d,\"processors\":%d", status->nodes,
                     status->edges, status->architecture.processors);
    mbsp_text_number(member(text, "memory"), status->architecture.memory);
    mbsp_text_number(member(text, "min_memory"), status->min_memory);
    mbsp_text_put(text, "}");
}

static void write_stages(struct mbsp_text *text, const struct mbsp_stage_totals *stages)
{
    struct mbsp_progress progress = {.stage_count = stages->count};
    for (int i = 0; i < stages->count; i++) {
        const struct mbsp_stage_total *stage = &stages->at[i];
        progress.stages[i] = (struct mbsp_stage){stage->name, stage->seconds, stage->improvements};
    }
    mbsp_status_write_stages(text, &progress);
}

static void write_error(struct mbsp_text *text, const struct mbsp_job_status *status)
{
    if (!status->error) {
        mbsp_text_put(text, "null");
        return;
    }
    mbsp_text_put(text, "{\"code\":");
    mbsp_text_json_string(text, status->error_code);
    mbsp_text_json_string(member(text, "detail"), status->error);
    mbsp_text_put(text, "}");
}

static void write_costs(struct mbsp_text *text, const struct mbsp_job_status *status)
{
    bool known = !isnan(status->cost) && !isnan(status->lower_bound);
    write_word(member(text, "cost_model"),
               status->options.cost_model == MBSP_COST_SYNC ? "sync" : "async");
    mbsp_text_number(member(text, "baseline_cost"), status->baseline_cost);
    mbsp_text_number(member(text, "cost"), status->cost);
    mbsp_text_number(member(text, "lower_bound"), status->lower_bound);
    mbsp_text_number(member(text, "gap"),
                     known ? mbsp_gap(status->cost, status->lower_bound) : NAN);
    write_bool(member(text, "optimal"), status->optimal);
}

void mbsp_job_status_write(struct mbsp_text *text, const struct mbsp_job_status *status)
{
    mbsp_text_put(text, "{\"id\":");
    mbsp_text_json_string(text, status->id);
    mbsp_text_json_string(member(text, "name"), status->name);
    write_word(member(text, "owner"), status->owner);
    write_word(member(text, "state"), mbsp_job_state_name(status->state));
    mbsp_text_number(member(text, "queue_position"),
                     status->queue_position > 0 ? (double)status->queue_position : NAN);
    write_word(member(text, "stage"), status->stage);
    mbsp_text_number(member(text, "progress"), status->progress);
    write_time(member(text, "created_at"), status->created_at);
    write_time(member(text, "started_at"), status->started_at);
    write_time(member(text, "finished_at"), status->finished_at);
    mbsp_text_number(member(text, "elapsed"), status->elapsed);
    mbsp_text_number(member(text, "time_limit"), status->options.time_limit);
    write_problem(member(text, "problem"), status);
    write_costs(text, status);
    mbsp_text_number(member(text, "incumbents"), status->incumbents);
    write_stages(member(text, "stages"), &status->stages);
    write_word(member(text, "stop_reason"), status->stop_reason);
    write_bool(member(text, "cached"), status->cached);
    mbsp_status_write_warnings(member(text, "warnings"), &status->warnings);
    write_error(member(text, "error"), status);
    mbsp_text_put(text, "}");
}

void mbsp_incumbent_write(struct mbsp_text *text, const struct mbsp_incumbent *incumbent)
{
    mbsp_text_printf(text, "{\"index\":%d", incumbent->index);
    mbsp_text_number(member(text, "cost"), incumbent->cost);
    mbsp_text_number(member(text, "lower_bound"), incumbent->lower_bound);
    mbsp_text_number(member(text, "elapsed"), incumbent->elapsed);
    write_word(member(text, "found_by"), incumbent->found_by);
    mbsp_text_put(text, "}");
}
