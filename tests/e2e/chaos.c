#include "e2e/chaos.h"

#include "core/array.h"
#include "core/random.h"
#include "e2e/jobs.h"

#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

enum {
    DEFAULT_ROUNDS = 6,
    LONGEST_LIFE_MICROSECONDS = 600000,
    MOST_UNFINISHED = 6,
};

static const char *const QUERIES[] = {
    "solver=baseline&cache=false",
    "solver=baseline",
    "solver=search&time_limit=0.05&cache=false",
    "solver=search&time_limit=0.6&cache=false",
    "solver=auto&time_limit=0.3&cache=false",
};

/* All that the client has seen of a job. */
struct ticket {
    const char *query;
    int nodes;
    char id[32]; /* empty until a submission is answered */
    bool cancel_sent;
    double cost;
    char ending[64]; /* its final state and time, once it has them */
};

struct chaos {
    struct server server;
    struct mbsp_random random;
    struct ticket *tickets;
    size_t count, capacity;
    size_t requests;
};

static int setting(const char *variable, int fallback)
{
    const char *text = getenv(variable);
    return text ? (int)strtol(text, NULL, 10) : fallback;
}

void allow_for_chaos(TCase *tests)
{
    tcase_set_timeout(tests, 180 + 5 * setting("MBSP_CHAOS_ROUNDS", DEFAULT_ROUNDS));
}

static void observe(struct ticket *ticket, const json_t *status)
{
    double cost = number_at(status, "cost");
    ck_assert_msg(isnan(ticket->cost) || cost <= ticket->cost, "job %s rose from %g to %g",
                  ticket->id, ticket->cost, cost);
    ticket->cost = cost;

    const char *finished = text_at(status, "finished_at");
    const char *ending = *finished ? text_of("%s %s", text_at(status, "state"), finished) : "";
    if (*ticket->ending)
        ck_assert_str_eq(ending, ticket->ending);
    snprintf(ticket->ending, sizeof ticket->ending, "%s", ending);
}

/* Submits the job, again if need be, or else polls or cancels it. False if the server is dead. */
static bool attend(struct chaos *chaos, struct ticket *ticket)
{
    struct call call = {.path = text_of("/v1/jobs/%s", ticket->id), .may_fail = true};
    const char *key[] = {text_of("Idempotency-Key: %td", ticket - chaos->tickets), NULL};
    if (!*ticket->id) {
        call.path = text_of("/v1/jobs?%s", ticket->query);
        call.body = layered_job(ticket->nodes);
        call.headers = key;
    } else if (!*ticket->ending && mbsp_random_below(&chaos->random, 1000) == 0) {
        call.path = text_of("/v1/jobs/%s/cancel", ticket->id);
        call.body = "";
        ticket->cancel_sent = true;
    }
    struct reply reply = call_server(&chaos->server, call);
    if (reply.status != 0) {
        ck_assert_msg(reply.status / 100 == 2, "%s: %s", call.path, reply.body);
        snprintf(ticket->id, sizeof ticket->id, "%s", text_at(reply.json, "id"));
        observe(ticket, reply.json);
        chaos->requests++;
    }
    forget_all();
    return reply.status != 0;
}

static void add_ticket(struct chaos *chaos)
{
    ck_assert(
        mbsp_reserve(&chaos->tickets, &chaos->capacity, chaos->count + 1, sizeof *chaos->tickets));
    chaos->tickets[chaos->count++] = (struct ticket){
        .query = QUERIES[mbsp_random_below(&chaos->random, sizeof QUERIES / sizeof *QUERIES)],
        .nodes = 60 * (1 + mbsp_random_below(&chaos->random, 4)),
        .cost = NAN};
}

/* Attends to the unfinished jobs and the latest ones. False if the server is dead. */
static bool make_a_round_of_requests(struct chaos *chaos)
{
    int unfinished = 0;
    for (size_t i = 0; i < chaos->count; i++) {
        struct ticket *ticket = &chaos->tickets[i];
        if ((!*ticket->ending || i + MOST_UNFINISHED >= chaos->count) && !attend(chaos, ticket))
            return false;
        unfinished += !*ticket->ending;
    }
    if (unfinished < MOST_UNFINISHED)
        add_ticket(chaos);
    return true;
}

struct killer {
    pid_t victim;
    useconds_t delay;
};

static void *kill_later(void *context)
{
    const struct killer *killer = context;
    usleep(killer->delay);
    kill(killer->victim, SIGKILL);
    return NULL;
}

static void live_and_die(struct chaos *chaos, useconds_t life)
{
    pthread_t thread;
    struct killer killer = {chaos->server.process, life};
    ck_assert_int_eq(pthread_create(&thread, NULL, kill_later, &killer), 0);
    while (make_a_round_of_requests(chaos))
        usleep(1000);
    pthread_join(thread, NULL);
    server_kill(&chaos->server);
    server_restart(&chaos->server);
}

static void check_incumbents(const struct server *server, const struct ticket *ticket)
{
    const json_t *list =
        json_at(get_json(server, "/v1/jobs/%s/incumbents", ticket->id), "incumbents");
    double cost = INFINITY;
    for (size_t i = 0; i < json_array_size(list); i++) {
        ck_assert_double_lt(number_at(json_array_get(list, i), "cost"), cost);
        cost = number_at(json_array_get(list, i), "cost");
    }
    ck_assert_double_eq(cost, ticket->cost);
}

/* Says whether the job failed, which it may only for having been killed too often. */
static bool check_ending(struct chaos *chaos, struct ticket *ticket)
{
    ck_assert(attend(chaos, ticket));
    json_t *status = await_end(&chaos->server, ticket->id);
    observe(ticket, status);
    const char *state = text_at(status, "state");
    bool failed = strcmp(state, "failed") == 0;
    if (failed) {
        ck_assert_str_eq(text_at(status, "error.code"), "crashed");
    } else if (!ticket->cancel_sent) {
        ck_assert_str_eq(state, "succeeded");
    }
    if (strcmp(state, "succeeded") == 0 || !isnan(ticket->cost)) {
        ck_assert_double_eq(checked_cost(&chaos->server, ticket->id), ticket->cost);
        check_incumbents(&chaos->server, ticket);
    }
    return failed;
}

/* A kill may swallow a line of the log, but never doubles one. */
static void check_ended_once(const struct ticket *ticket, const char *log)
{
    int endings = 0;
    for (const char *const *state = WORDS("succeeded", "cancelled", "failed"); *state; state++)
        endings += occurrences(log, text_of("id=%s state=%s", ticket->id, *state));
    ck_assert_int_le(endings, 1);
}

/* The log's lines on jobs, for the caller to free. */
static char *job_lines(const struct server *server)
{
    char *lines = strdup(server_log(server)), *end = lines, *rest = lines;
    ck_assert_ptr_nonnull(lines);
    for (char *line; (line = strsep(&rest, "\n"));)
        if (strstr(line, " job id=")) {
            size_t length = strlen(line);
            end = (char *)memmove(end, line, length) + length;
        }
    *end = '\0';
    return lines;
}

static size_t count_stored_jobs(const struct server *server)
{
    size_t count = 0;
    const char *cursor = "";
    do {
        json_t *page =
            get_json(server, "/v1/jobs?limit=100%s%s", *cursor ? "&cursor=" : "", cursor);
        count += json_array_size(json_at(page, "jobs"));
        cursor = text_at(page, "next");
    } while (*cursor);
    return count;
}

void run_chaos(const char *const *flags)
{
    int rounds = setting("MBSP_CHAOS_ROUNDS", DEFAULT_ROUNDS), failed = 0;
    struct mbsp_random lives = {(uint64_t)setting("MBSP_CHAOS_SEED", 1)};
    struct chaos chaos = {.random = {mbsp_random_next(&lives)}};
    server_start(&chaos.server, flags);
    add_ticket(&chaos);
    for (int round = 0; round < rounds; round++)
        live_and_die(&chaos, (useconds_t)mbsp_random_below(&lives, LONGEST_LIFE_MICROSECONDS));

    add_ticket(&chaos); /* which no kill disturbs, so that the log shows a success */
    for (size_t i = 0; i < chaos.count; i++)
        failed += check_ending(&chaos, &chaos.tickets[i]);
    ck_assert_uint_eq(count_stored_jobs(&chaos.server), chaos.count);
    server_stop(&chaos.server);
    char *log = job_lines(&chaos.server);
    ck_assert_ptr_nonnull(strstr(log, "state=succeeded"));
    for (size_t i = 0; i < chaos.count; i++)
        check_ended_once(&chaos.tickets[i], log);
    printf("%d kills, %zu requests, %zu jobs, %d rescues, %d jobs failed for three kills\n", rounds,
           chaos.requests, chaos.count, occurrences(log, "reason=rescued"), failed);
    fflush(stdout);
    free(log);
    free(chaos.tickets);
    server_remove(&chaos.server);
}
