#include "cli/client/client.h"
#include "cli/client/url_path.h"
#include "cli/show/summary.h"
#include "cli/show/terminal.h"

#include <math.h>
#include <string.h>

static const double PAGE_SIZE = 100;

static const struct mbsp_flag FLAGS[] = {
    {.name = "state",
     .type = MBSP_FLAG_CHOICE,
     .value = "queued|running|succeeded|cancelled|failed",
     .help = "only jobs in this state"},
    {.name = "owner", .value = "NAME", .help = "only this owner's jobs"},
    {.name = "search", .value = "TEXT", .help = "only jobs whose name holds this text"},
    {.name = "limit",
     .type = MBSP_FLAG_INTEGER,
     .value = "N",
     .fallback = "20",
     .least = 1,
     .greatest = 1e9,
     .help = "at most so many jobs"},
    {.name = "all", .type = MBSP_FLAG_SWITCH, .help = "no limit"},
    {.name = "json",
     .type = MBSP_FLAG_SWITCH,
     .help = "print {\"jobs\": [...], \"next\": ...} with each job's status"},
    {0},
};

/* Adds the page after `listing`'s cursor to its jobs, and moves the cursor on. */
static bool fetch_page(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                       double size, json_t *listing, struct mbsp_error *error)
{
    struct mbsp_text reply = {0}, target = mbsp_jobs_target(NULL, "");
    mbsp_target_add(&target, "state", mbsp_flag_text(arguments, "state"));
    mbsp_target_add(&target, "owner", mbsp_flag_text(arguments, "owner"));
    mbsp_target_add(&target, "search", mbsp_flag_text(arguments, "search"));
    mbsp_target_add(&target, "limit", mbsp_figure(size).text);
    mbsp_target_add(&target, "cursor", json_string_value(json_object_get(listing, "next")));
    const struct mbsp_call call = {.method = "GET", .target = &target};
    bool ok = mbsp_client_call(client, &call, &reply, error);
    json_t *page = ok ? mbsp_parse_document(&reply) : NULL;
    if (ok && (json_array_extend(json_object_get(listing, "jobs"), json_object_get(page, "jobs")) ||
               json_object_set(listing, "next", json_object_get(page, "next"))))
        ok = mbsp_fail(error, MBSP_EIO, "%s sent no list of jobs; is it an mbsp server?",
                       client->url);
    json_decref(page);
    mbsp_text_release(&reply);
    mbsp_text_release(&target);
    return ok;
}

static int column_width(const json_t *jobs, const char *key)
{
    size_t width = strlen(key);
    for (size_t i = 0; i < json_array_size(jobs); i++) {
        size_t length = strlen(mbsp_member_text(json_array_get(jobs, i), key));
        width = length > width ? length : width;
    }
    return (int)width;
}

static const char *text_or_dash(const json_t *job, const char *key)
{
    return *mbsp_member_text(job, key) ? mbsp_member_text(job, key) : "-";
}

#define ROW "%-*s  %-9s  %-19.19s  %10s  %6s  %6s  %-*s  %s"

static void print_table(const json_t *jobs)
{
    int id_width = column_width(jobs, "id"), owner_width = column_width(jobs, "owner");
    printf(ROW "\n", id_width, "ID", "STATE", "CREATED (UTC)", "COST", "GAIN", "GAP", owner_width,
           "OWNER", "NAME");
    for (size_t i = 0; i < json_array_size(jobs); i++) {
        const json_t *job = json_array_get(jobs, i);
        double cost = mbsp_member_number(job, "cost");
        char row[1024];
        snprintf(row, sizeof row, ROW, id_width, text_or_dash(job, "id"),
                 text_or_dash(job, "state"), text_or_dash(job, "created_at"),
                 mbsp_figure(cost).text,
                 mbsp_percent(mbsp_gain(cost, mbsp_member_number(job, "baseline_cost"))).text,
                 mbsp_percent(mbsp_member_number(job, "gap")).text, owner_width,
                 text_or_dash(job, "owner"), text_or_dash(job, "name"));
        mbsp_text_trim_partial(row);
        mbsp_print_plain(stdout, row);
        putchar('\n');
    }
}

static bool has_more(const json_t *listing)
{
    return json_is_string(json_object_get(listing, "next"));
}

static bool list_jobs(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                      struct mbsp_error *error)
{
    json_t *listing = json_pack("{s:[], s:n}", "jobs", "next");
    if (!listing)
        return mbsp_fail_memory(error);
    const json_t *jobs = json_object_get(listing, "jobs");
    double limit = mbsp_flag_on(arguments, "all") ? INFINITY : mbsp_flag_real(arguments, "limit");
    bool ok;
    do {
        double size = fmin(limit - (double)json_array_size(jobs), PAGE_SIZE);
        ok = fetch_page(client, arguments, size, listing, error);
    } while (ok && has_more(listing) && (double)json_array_size(jobs) < limit);

    if (ok && mbsp_flag_on(arguments, "json")) {
        json_dumpf(listing, stdout, JSON_COMPACT);
        putchar('\n');
    } else if (ok) {
        print_table(jobs);
        if (has_more(listing) && fflush(stdout) == 0)
            mbsp_print_notice("", "there are older jobs; see --limit and --all");
    }
    json_decref(listing);
    return ok;
}

static enum mbsp_exit list(const struct mbsp_arguments *arguments)
{
    return mbsp_with_client(arguments, list_jobs);
}

const struct mbsp_command mbsp_command_list = {
    .name = "list",
    .summary = "list a server's jobs, newest first",
    .flags = {FLAGS, mbsp_client_flags},
    .run = list,
};
