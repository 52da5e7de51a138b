#include "e2e/server.h"

#include "e2e/scratch.h"
#include "support/folder.h"

#include <check.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

const char *server_log(const struct server *server)
{
    return file_text(text_of("%s/log", server->folder));
}

/* The end of a log, short enough for the message of a failed test. */
static const char *tail(const char *log)
{
    size_t length = strlen(log), shown = 3000;
    return length > shown ? log + length - shown : log;
}

static int open_output(const struct server *server, const char *name)
{
    int file = open(text_of("%s/%s", server->folder, name),
                    O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
    ck_assert_int_ge(file, 0);
    return file;
}

/* Finds the line, in a text or JSON log, with which a server or worker says that it is ready. NULL
 * until that line is complete. */
static const char *find_ready_line(const char *log)
{
    const char *const *marks = WORDS(" info listening ", "\"event\":\"listening\"",
                                     " info working ", "\"event\":\"working\"");
    for (; *marks; marks++) {
        const char *mark = strstr(log, *marks);
        if (mark && strchr(mark, '\n'))
            return mark;
    }
    return NULL;
}

/* Takes the URL and the port from a server's ready line. A worker's has none. */
static void read_address(struct server *server, const char *line)
{
    const char *url = strstr(line, "http");
    if (!url || url > strchr(line, '\n'))
        return;
    snprintf(server->url, sizeof server->url, "%.*s", (int)strcspn(url, "\" \n"), url);
    server->port = (int)strtol(strrchr(server->url, ':') + 1, NULL, 10);
}

/* Starts the process, and waits until it is ready. False if it exits instead. */
static bool launch(struct server *server)
{
    size_t old_length = strlen(server_log(server));
    int in = open("/dev/null", O_RDONLY | O_CLOEXEC);
    int out = open_output(server, "out"), err = open_output(server, "log");
    server->words[0] = text_of("MBSP_LISTEN=127.0.0.1:%d", server->port);
    server->process = start_program((const char *const *)server->words, in, out, err);
    close(in);
    close(out);
    close(err);

    const char *line;
    WAIT_UNTIL((line = find_ready_line(server_log(server) + old_length)) ||
               !is_alive(server->process));
    if (line)
        read_address(server, line);
    else
        await_program(server->process);
    return line != NULL;
}

void server_restart(struct server *server)
{
    ck_assert_int_eq(server->process, 0);
    if (server->port && launch(server))
        return;
    server->port = 0; /* the first start, or the old port is taken: ask for a free one */
    ck_assert_msg(launch(server), "it did not start:\n%s", tail(server_log(server)));
}

static void start(struct server *server, const char *command, const char *const *flags)
{
    *server = (struct server){0};
    folder_create(server->folder, sizeof server->folder);
    snprintf(server->data, sizeof server->data, "%s/data", server->folder);
    int count = 1; /* launch() sets the first word to the address */
    for (const char *const *word =
             WORDS("MBSP_WORKERS=2", text_of("MBSP_DATA=%s", server->data), MBSP, command);
         *word; word++)
        server->words[count++] = strdup(*word);
    for (; flags && *flags; flags++) {
        ck_assert_int_lt(count, MAX_SERVER_WORDS - 1);
        server->words[count++] = strdup(*flags);
    }
    server_restart(server);
}

void server_start(struct server *server, const char *const *flags)
{
    start(server, "serve", flags);
}

void worker_start(struct server *worker, const char *const *flags)
{
    start(worker, "worker", flags);
}

/* Sends the signal, and returns the status with which the process ends. */
static int end_with(struct server *server, int signal_number)
{
    pid_t process = server->process;
    ck_assert_int_gt(process, 0);
    server->process = 0;
    kill(process, signal_number);
    return await_program(process);
}

void server_kill(struct server *server)
{
    int status = end_with(server, SIGKILL);
    ck_assert_msg(status == 128 + SIGKILL && !strstr(server_log(server), "Sanitizer"),
                  "it had failed before it was killed:\n%s", tail(server_log(server)));
}

void server_stop(struct server *server)
{
    int status = end_with(server, SIGTERM);
    const char *log = server_log(server), *report = strstr(log, "Sanitizer");
    ck_assert_msg(status == 0 && !report, "it ended with %d:\n%.3000s", status,
                  report ? report : tail(log));
}

void server_remove(struct server *server)
{
    if (server->process)
        server_stop(server);
    folder_remove(server->folder);
    for (int i = 1; server->words[i]; i++)
        free(server->words[i]);
    *server = (struct server){0};
}

static const char *add_token(const char *flag, const char *store, const char *name, bool admin)
{
    struct outcome added =
        run_program(WORDS(MBSP, "token", "add", name, flag, store, admin ? "--admin" : NULL), NULL);
    ck_assert_msg(added.status == 0, "%s", added.err);
    return text_of("%.*s", (int)strcspn(added.out, "\n"), added.out);
}

const char *server_add_token(const struct server *server, const char *name, bool admin)
{
    return add_token("--data", server->data, name, admin);
}

const char *database_add_token(const char *url, const char *name)
{
    return add_token("--database", url, name, false);
}
