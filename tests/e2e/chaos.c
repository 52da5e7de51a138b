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
    MAX_UPTIME_MICROSECONDS = 600000, /* a server is killed at a random time up to this */
    MAX_UNFINISHED = 6,      /* the client adds jobs while fewer than so many are unfinished */
    RECENT_JOBS = 6,         /* so many of the newest jobs are polled even after they have ended */
    POLLS_PER_CANCEL = 1000, /* on average, one request in so many cancels an unfinished job */
    BASE_TIMEOUT_SECONDS = 180,
    TIMEOUT_SECONDS_PER_ROUND = 5,
};

/* Each job gets one of these at random. The second can be answered from the result cache. */
static const char *const QUERIES[] = {
    "solver=baseline&cache=false",
    "solver=baseline",
    "solver=search&time_limit=0.05&cache=false",
    "solver=search&time_limit=0.6&cache=false",
    "solver=auto&time_limit=0.3&cache=false",
};

/* All that the client has seen of a job. */
struct tracked_job {
    const char *query;
    int nodes;
    char id[32]; /* empty until a submission is answered */
    bool cancel_sent;
    double cost;     /* the last one seen; NAN before the first */
    char ending[64]; /* its final state and time, once it has them */
};

struct chaos {
    struct server server;
    struct mbsp_random random;
    struct tracked_job *jobs;
    size_t count, capacity;
    size_t requests; /* that were answered */
};

static int integer_variable(const char *variable, int fallback)
{
    const char *text = getenv(variable);
    return text ? (int)strtol(text, NULL, 10) : fallback;
}

void allow_for_chaos(TCase *tests)
{
    tcase_set_timeout(tests, BASE_TIMEOUT_SECONDS +
                                 TIMEOUT_SECONDS_PER_ROUND *
                                     integer_variable("MBSP_CHAOS_ROUNDS", DEFAULT_ROUNDS));
}

/* Checks a new status against what was seen before: the cost never rises or disappears, and an
 * ending never changes. */
static void check_and_record(struct tracked_job *job, const json_t *status)
{
    double cost = number_at(status, "cost");
    ck_assert_msg(isnan(job->cost) || cost <= job->cost, "job %s rose from %g to %g", job->id,
                  job->cost, cost);
    job->cost = cost;

    const char *finished = text_at(status, "finished_at");
    const char *ending = *finished ? text_of("%s %s", text_at(status, "state"), finished) : "";
    if (*job->ending)
        ck_assert_str_eq(ending, job->ending);
    snprintf(job->ending, sizeof job->ending, "%s", ending);
}

/* Submits the job until a submission is answered, always with the same idempotency key. After that
 * it polls the job, or now and then cancels it. False if the server is dead. */
static bool send_next_request(struct chaos *chaos, struct tracked_job *job)
{
    struct call call = {.path = text_of("/v1/jobs/%s", job->id), .may_fail = true};
    const char *key[] = {text_of("Idempotency-Key: %td", job - chaos->jobs), NULL};
    if (!*job->id) {
        call.path = text_of("/v1/jobs?%s", job->query);
        call.body = layered_job(job->nodes);
        call.headers = key;
    } else if (!*job->ending && mbsp_random_below(&chaos->random, POLLS_PER_CANCEL) == 0) {
        call.path = text_of("/v1/jobs/%s/cancel", job->id);
        call.body = "";
        job->cancel_sent = true;
    }
    struct reply reply = call_server(&chaos->server, call);
    if (reply.status != 0) {
        ck_assert_msg(reply.status / 100 == 2, "%s: %s", call.path, reply.body);
        snprintf(job->id, sizeof job->id, "%s", text_at(reply.json, "id"));
        check_and_record(job, reply.json);
        chaos->requests++;
    }
    forget_all();
    return reply.status != 0;
}

static void add_job(struct chaos *chaos)
{
    ck_assert(mbsp_reserve(&chaos->jobs, &chaos->capacity, chaos->count + 1, sizeof *chaos->jobs));
    chaos->jobs[chaos->count++] = (struct tracked_job){
        .query = QUERIES[mbsp_random_below(&chaos->random, sizeof QUERIES / sizeof *QUERIES)],
        .nodes = 60 * (1 + mbsp_random_below(&chaos->random, 4)),
        .cost = NAN};
}

/* Sends one request for each unfinished or recent job, and adds a job if there is room. False if
 * the server is dead. */
static bool visit_jobs(struct chaos *chaos)
{
    int unfinished = 0;
    for (size_t i = 0; i < chaos->count; i++) {
        struct tracked_job *job = &chaos->jobs[i];
        if ((!*job->ending || i + RECENT_JOBS >= chaos->count) && !send_next_request(chaos, job))
            return false;
        unfinished += !*job->ending;
    }
    if (unfinished < MAX_UNFINISHED)
        add_job(chaos);
    return true;
}

/* The task of a thread that kills the server after a delay. */
struct killer {
    pid_t server;
    useconds_t delay;
};

static void *kill_later(void *context)
{
    const struct killer *killer = context;
    usleep(killer->delay);
    kill(killer->server, SIGKILL);
    return NULL;
}

static void run_until_killed_and_restart(struct chaos *chaos, useconds_t uptime)
{
    pthread_t thread;
    struct killer killer = {chaos->server.process, uptime};
    ck_assert_int_eq(pthread_create(&thread, NULL, kill_later, &killer), 0);
    while (visit_jobs(chaos))
        usleep(1000);
    pthread_join(thread, NULL);
    server_kill(&chaos->server); /* it is dead already; this collects its status */
    server_restart(&chaos->server);
}

/* The costs of the job's incumbents must fall strictly, down to the cost that was seen last. */
static void check_incumbents(const struct server *server, const struct tracked_job *job)
{
    const json_t *list = json_at(get_json(server, "/v1/jobs/%s/incumbents", job->id), "incumbents");
    double cost = INFINITY;
    for (size_t i = 0; i < json_array_size(list); i++) {
        ck_assert_double_lt(number_at(json_array_get(list, i), "cost"), cost);
        cost = number_at(json_array_get(list, i), "cost");
    }
    ck_assert_double_eq(cost, job->cost);
}

/* Waits for the job to end, checks its result, and returns whether it failed. The only failure that
 * is allowed is that of a job whose crash count has reached the server's limit. */
static bool check_ending(struct chaos *chaos, struct tracked_job *job)
{
    ck_assert(send_next_request(chaos, job));
    json_t *status = await_end(&chaos->server, job->id);
    check_and_record(job, status);
    const char *state = text_at(status, "state");
    bool failed = strcmp(state, "failed") == 0;
    if (failed) {
        ck_assert_str_eq(text_at(status, "error.code"), "crashed");
    } else if (!job->cancel_sent) {
        ck_assert_str_eq(state, "succeeded");
    }
    if (strcmp(state, "succeeded") == 0 || !isnan(job->cost)) {
        ck_assert_double_eq(checked_cost(&chaos->server, job->id), job->cost);
        check_incumbents(&chaos->server, job);
    }
    return failed;
}

/* How often the log says that the job ended. */
static int logged_endings(const struct tracked_job *job, const char *log)
{
    int endings = 0;
    for (const char *const *state = WORDS("succeeded", "cancelled", "failed"); *state; state++)
        endings += occurrences(log, text_of("id=%s state=%s", job->id, *state));
    return endings;
}

/* The log's lines on changes of jobs, joined together. The whole log is too long to search once for
 * each job. The caller frees the text. */
static char *job_log_lines(const struct server *server)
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
    int rounds = integer_variable("MBSP_CHAOS_ROUNDS", DEFAULT_ROUNDS), failed = 0;
    struct mbsp_random uptimes = {(uint64_t)integer_variable("MBSP_CHAOS_SEED", 1)};
    struct chaos chaos = {.random = {mbsp_random_next(&uptimes)}};
    server_start(&chaos.server, flags);
    add_job(&chaos);
    for (int round = 0; round < rounds; round++)
        run_until_killed_and_restart(
            &chaos, (useconds_t)mbsp_random_below(&uptimes, MAX_UPTIME_MICROSECONDS));

    add_job(&chaos); /* a last one, which no kill disturbs */
    for (size_t i = 0; i < chaos.count; i++)
        failed += check_ending(&chaos, &chaos.jobs[i]);
    ck_assert_uint_eq(count_stored_jobs(&chaos.server), chaos.count);
    server_stop(&chaos.server);
    char *log = job_log_lines(&chaos.server);
    /* A kill may lose a line of the log, so only the last job's ending is certain to be there. */
    ck_assert_ptr_nonnull(strstr(log, "state=succeeded"));
    ck_assert_int_eq(logged_endings(&chaos.jobs[chaos.count - 1], log), 1);
    for (size_t i = 0; i < chaos.count; i++)
        ck_assert_int_le(logged_endings(&chaos.jobs[i], log), 1);
    printf("%d kills, %zu requests, %zu jobs, %d rescues, %d jobs failed for three kills\n", rounds,
           chaos.requests, chaos.count, occurrences(log, "reason=rescued"), failed);
    fflush(stdout);
    free(log);
    free(chaos.jobs);
    server_remove(&chaos.server);
}
