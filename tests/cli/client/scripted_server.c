#include "cli/client/scripted_server.h"

#include "support/command_line.h"

#include <arpa/inet.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

struct scripted_server {
    int listener;
    const char *const *script;
    struct scripted_run *run;
};

/* Reads up to the empty line that ends the headers. */
static void read_head(int connection, char *head, size_t size)
{
    size_t length = 0;
    while (length + 1 < size && !strstr(head, "\r\n\r\n") &&
           read(connection, head + length, 1) == 1)
        length++;
}

/* Closing a connection with unread bytes would reset it, and could lose the answer. */
static void close_when_drained(int connection)
{
    char rest[256];
    shutdown(connection, SHUT_WR);
    while (read(connection, rest, sizeof rest) > 0)
        continue;
    close(connection);
}

/* The body of the server's thread. */
static void *serve_script(void *context)
{
    const struct scripted_server *server = context;
    struct scripted_run *run = server->run;
    for (const char *const *answer = server->script; *answer; answer++) {
        int connection = accept(server->listener, NULL, NULL);
        if (connection < 0)
            break;
        if (!answer[1])
            shutdown(server->listener, SHUT_RDWR);
        read_head(connection, run->requests[run->request_count++], sizeof *run->requests);
        send(connection, *answer, strlen(*answer), MSG_NOSIGNAL);
        close_when_drained(connection);
    }
    return NULL;
}

/* With an empty script the socket is only bound, so that it refuses connections from the start. */
static void open_listener(struct scripted_server *server)
{
    server->listener = socket(AF_INET, SOCK_STREAM, 0);
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    ck_assert_int_eq(bind(server->listener, (struct sockaddr *)&address, size), 0);
    ck_assert_int_eq(getsockname(server->listener, (struct sockaddr *)&address, &size), 0);
    ck_assert(!*server->script || listen(server->listener, 1) == 0);
    snprintf(server->run->url, sizeof server->run->url, "http://127.0.0.1:%d/",
             ntohs(address.sin_port));
}

const struct scripted_run *run_against_script(const char *const *script, const char *flags,
                                              bool (*work)(struct mbsp_client *client,
                                                           const struct mbsp_arguments *arguments,
                                                           struct mbsp_error *error))
{
    static const struct mbsp_command COMMAND = {.name = "test", .flag_tables = {mbsp_client_flags}};
    static struct scripted_run run;
    run = (struct scripted_run){0};
    struct scripted_server server = {.script = script, .run = &run};
    open_listener(&server);

    clearenv(); /* of a developer's token */
    char line[256];
    snprintf(line, sizeof line, "--url %s %s", run.url, flags);
    const struct mbsp_arguments *arguments = command_line(&COMMAND, line);

    capture_begin();
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, serve_script, &server), 0);
    run.status = mbsp_run_with_client(arguments, work);
    shutdown(server.listener, SHUT_RDWR); /* ends an accept that still waits */
    pthread_join(thread, NULL);
    run.printed = capture_end();
    close(server.listener);
    return &run;
}

void assert_request_has(const struct scripted_run *run, int index, const char *part)
{
    ck_assert_int_lt(index, run->request_count);
    ck_assert_msg(strstr(run->requests[index], part), "\"%s\" is not in:\n%s", part,
                  run->requests[index]);
}
