#include "api/status.h"

#include <math.h>

static double to_microseconds(double seconds)
{
    return round(seconds * 1e6) / 1e6;
}

void mbsp_status_write_stages(struct mbsp_text *text, const struct mbsp_progress *progress)
{
    mbsp_text_put(text, "[");
    for (int i = 0; progress && i < progress->stage_count; i++) {
        const struct mbsp_stage *stage = &progress->stages[i];
        mbsp_text_put(text, i > 0 ? ",{\"name\":" : "{\"name\":");
        mbsp_text_json_string(text, stage->name);
        mbsp_text_put_number(text, ",\"seconds\":", to_microseconds(stage->seconds));
        mbsp_text_printf(text, ",\"improvements\":%d}", stage->improvements);
    }
    mbsp_text_put(text, "]");
}

void mbsp_status_write_progress(struct mbsp_text *text, const struct mbsp_progress *progress)
{
    static const struct mbsp_progress not_begun = {
        .baseline_cost = NAN, .cost = NAN, .lower_bound = NAN};
    if (!progress)
        progress = &not_begun;
    bool stopped = progress->stop_reason != MBSP_STOP_NONE;
    mbsp_text_put(text, "\"stage\":");
    mbsp_text_json_string(text, progress->stage);
    mbsp_text_put_number(text, ",\"elapsed\":", to_microseconds(progress->elapsed));
    mbsp_text_put_number(text, ",\"baseline_cost\":", progress->baseline_cost);
    mbsp_text_put_number(text, ",\"cost\":", progress->cost);
    mbsp_text_put_number(text, ",\"lower_bound\":", progress->lower_bound);
    mbsp_text_put_number(
        text,
        ",\"gap\":", isnan(progress->cost) ? NAN : mbsp_gap(progress->cost, progress->lower_bound));
    mbsp_text_printf(text, ",\"optimal\":%s,\"stages\":", progress->optimal ? "true" : "false");
    mbsp_status_write_stages(text, progress);
    mbsp_text_put(text, ",\"stop_reason\":");
    mbsp_text_json_string(text, stopped ? mbsp_stop_reason_name(progress->stop_reason) : NULL);
}

void mbsp_status_write_problem(struct mbsp_text *text, const struct mbsp_instance *instance)
{
    mbsp_text_printf(text, "{\"nodes\":%d,\"edges\":%d,\"processors\":%d",
                     instance->dag->node_count, instance->dag->edge_count,
                     instance->architecture.processors);
    mbsp_text_put_number(text, ",\"memory\":", instance->architecture.memory);
    mbsp_text_put_number(text, ",\"min_memory\":", mbsp_dag_min_memory(instance->dag, NULL));
    mbsp_text_put(text, "}");
}

void mbsp_status_write_costs(struct mbsp_text *text, const struct mbsp_instance *instance,
                             const struct mbsp_costs *costs)
{
    mbsp_text_printf(text, "\"cost_model\":\"%s\"",
                     instance->cost_model == MBSP_COST_SYNC ? "sync" : "async");
    mbsp_text_put_number(text, ",\"cost\":", mbsp_costs_objective(instance, costs));
    mbsp_text_put_number(text, ",\"sync_cost\":", costs->sync);
    mbsp_text_put_number(text, ",\"async_cost\":", costs->async);
    mbsp_text_put_number(text, ",\"sync_parts\":{\"compute\":", costs->compute);
    mbsp_text_put_number(text, ",\"save\":", costs->save);
    mbsp_text_put_number(text, ",\"load\":", costs->load);
    mbsp_text_put_number(text, ",\"barriers\":", costs->barriers);
    mbsp_text_put(text, "}");
}

void mbsp_status_write_warnings(struct mbsp_text *text, const struct mbsp_names *warnings)
{
    mbsp_text_put(text, "[");
    for (int i = 0; i < warnings->count; i++) {
        mbsp_text_put(text, i > 0 ? "," : "");
        mbsp_text_json_string(text, mbsp_names_get(warnings, i));
    }
    mbsp_text_put(text, "]");
}
