/* `mbsp list`: prints a server's jobs as a table or as JSON. The server gives them in pages, newest
 * first. The pages are gathered in one JSON object of a page's own shape, called the listing here:
 * {"jobs": [statuses], "next": the cursor of the following page, or null}. */
#include "api/display.h"
#include "cli/client/request.h"
#include "cli/client/url_path.h"
#include "cli/show/document.h"
#include "cli/show/gain.h"
#include "cli/show/terminal.h"

#include <math.h>
#include <string.h>

/* The most jobs that one request asks for. */
static const double MAX_PAGE_SIZE = 100;

static const struct mbsp_flag FLAGS[] = {
    {.name = "state",
     .type = MBSP_FLAG_CHOICE,
     .value_name = "queued|running|succeeded|cancelled|failed",
     .help = "only jobs in this state"},
    {.name = "owner", .value_name = "NAME", .help = "only this owner's jobs"},
    {.name = "batch", .value_name = "NAME", .help = "only the jobs of this batch"},
    {.name = "search", .value_name = "TEXT", .help = "only jobs whose name holds this text"},
    {.name = "limit",
     .type = MBSP_FLAG_INTEGER,
     .value_name = "N",
     .default_value = "20",
     .least = 1,
     .greatest = 1e9,
     .help = "at most so many jobs"},
    {.name = "all", .type = MBSP_FLAG_SWITCH, .help = "no limit"},
    {.name = "json",
     .type = MBSP_FLAG_SWITCH,
     .help = "print {\"jobs\": [...], \"next\": ...} with each job's status"},
    {0},
};

/* Fetches up to `size` jobs from the listing's cursor on, appends them, and updates the cursor. */
static bool fetch_page(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                       double size, json_t *listing, struct mbsp_error *error)
{
    struct mbsp_text reply = {0}, path = mbsp_jobs_url_path(NULL, "");
    mbsp_url_path_add_query(&path, "state", mbsp_flag_text(arguments, "state"));
    mbsp_url_path_add_query(&path, "owner", mbsp_flag_text(arguments, "owner"));
    mbsp_url_path_add_query(&path, "batch", mbsp_flag_text(arguments, "batch"));
    mbsp_url_path_add_query(&path, "search", mbsp_flag_text(arguments, "search"));
    mbsp_url_path_add_query(&path, "limit", mbsp_display_number(size).text);
    mbsp_url_path_add_query(&path, "cursor", json_string_value(json_object_get(listing, "next")));
    const struct mbsp_client_request request = {.method = "GET", .path = &path};
    bool ok = mbsp_client_send(client, &request, &reply, error);
    json_t *page = ok ? mbsp_parse_document(&reply) : NULL;
    if (ok && (json_array_extend(json_object_get(listing, "jobs"), json_object_get(page, "jobs")) ||
               json_object_set(listing, "next", json_object_get(page, "next"))))
        ok = mbsp_fail(error, MBSP_EIO, "%s sent no list of jobs; is it an mbsp server?",
                       client->url);
    json_decref(page);
    mbsp_text_release(&reply);
    mbsp_text_release(&path);
    return ok;
}

/* The width that fits the member `key` of every job, and a heading as long as the key. */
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

/* The id, state, creation time cut to whole seconds, cost, gain, gap, owner and name. */
#define ROW_FORMAT "%-*s  %-9s  %-19.19s  %10s  %6s  %6s  %-*s  %s"

static void print_table(const json_t *jobs)
{
    int id_width = column_width(jobs, "id"), owner_width = column_width(jobs, "owner");
    printf(ROW_FORMAT "\n", id_width, "ID", "STATE", "CREATED (UTC)", "COST", "GAIN", "GAP",
           owner_width, "OWNER", "NAME");
    for (size_t i = 0; i < json_array_size(jobs); i++) {
        const json_t *job = json_array_get(jobs, i);
        double cost = mbsp_member_number(job, "cost");
        char row[1024];
        snprintf(row, sizeof row, ROW_FORMAT, id_width, text_or_dash(job, "id"),
                 text_or_dash(job, "state"), text_or_dash(job, "created_at"),
                 mbsp_display_time(cost, mbsp_member_annotations(job).time_unit).text,
                 mbsp_display_percent(mbsp_status_gain(job)).text,
                 mbsp_display_percent(mbsp_member_number(job, "gap")).text, owner_width,
                 text_or_dash(job, "owner"), text_or_dash(job, "name"));
        mbsp_text_trim_partial(row);
        mbsp_print_sanitized(stdout, row);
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
        double size = fmin(limit - (double)json_array_size(jobs), MAX_PAGE_SIZE);
        ok = fetch_page(client, arguments, size, listing, error);
    } while (ok && has_more(listing) && (double)json_array_size(jobs) < limit);

    if (ok && mbsp_flag_on(arguments, "json")) {
        json_dumpf(listing, stdout, JSON_COMPACT);
        putchar('\n');
    } else if (ok) {
        print_table(jobs);
        /* The flush makes the notice on standard error come after the table. */
        if (has_more(listing) && fflush(stdout) == 0)
            mbsp_print_notice("", "there are older jobs; see --limit and --all");
    }
    json_decref(listing);
    return ok;
}

static enum mbsp_exit list(const struct mbsp_arguments *arguments)
{
    return mbsp_run_with_client(arguments, list_jobs);
}

const struct mbsp_command mbsp_command_list = {
    .name = "list",
    .summary = "list a server's jobs, newest first",
    .flag_tables = {FLAGS, mbsp_client_flags},
    .run = list,
};
