#include "support/postgres.h"

#include "support/folder.h"

#include <check.h>
#include <fcntl.h>
#include <glob.h>
#include <grp.h>
#include <pwd.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* Writes the path of a PostgreSQL program. Of several versions, it takes the last in
 * sorted order. */
static void find_program(const char *name, char *path, size_t size)
{
    const char *folder = getenv("MBSP_POSTGRES_BIN");
    glob_t found;
    snprintf(path, size, "%s/%s", folder ? folder : "/usr/lib/postgresql/*/bin", name);
    ck_assert_msg(glob(path, 0, NULL, &found) == 0, "no %s: install the package postgresql", path);
    snprintf(path, size, "%s", found.gl_pathv[found.gl_pathc - 1]);
    globfree(&found);
}

/* PostgreSQL refuses to run as root. This gives the folder to the user nobody, and becomes that
 * user. */
static bool leave_root(const char *folder)
{
    const struct passwd *user = getpwnam("nobody");
    return user && chown(folder, user->pw_uid, user->pw_gid) == 0 && setgroups(0, NULL) == 0 &&
           setgid(user->pw_gid) == 0 && setuid(user->pw_uid) == 0;
}

/* Starts one of PostgreSQL's programs in the cluster's folder, with its output in `log` there. */
static pid_t launch(const struct postgres *postgres, const char **arguments)
{
    char path[256];
    find_program(arguments[0], path, sizeof path);
    pid_t pid = fork();
    ck_assert_int_ge(pid, 0);
    if (pid > 0)
        return pid;
    if ((geteuid() != 0 || leave_root(postgres->folder)) && chdir(postgres->folder) == 0) {
        int log = open("log", O_WRONLY | O_CREAT | O_APPEND, 0600);
        dup2(log, STDOUT_FILENO);
        dup2(log, STDERR_FILENO);
        prctl(PR_SET_PDEATHSIG, SIGQUIT);
        arguments[0] = path;
        execve(path, (char *const *)arguments, (char *const[]){NULL});
    }
    _exit(EXIT_FAILURE);
}

/* Like launch(), but waits for the program, which must succeed. */
static void run(const struct postgres *postgres, const char **arguments)
{
    int status = -1;
    waitpid(launch(postgres, arguments), &status, 0);
    ck_assert_msg(status == 0, "%s failed; see %s/log", arguments[0], postgres->folder);
}

void postgres_create(struct postgres *postgres)
{
    *postgres = (struct postgres){0};
    folder_create(postgres->folder, sizeof postgres->folder);
    run(postgres, (const char *[]){"initdb", "--no-sync", "--no-locale", "--encoding=UTF8",
                                   "--auth=trust", "--username=mbsp", "data", NULL});
}

/* The server writes its process id on the first line of postmaster.pid, and its state on
 * the last. */
static bool is_ready(const struct postgres *postgres)
{
    char text[512] = "";
    snprintf(text, sizeof text, "%s/data/postmaster.pid", postgres->folder);
    FILE *file = fopen(text, "r");
    if (!file)
        return false;
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    return strtol(text, NULL, 10) == postgres->pid && strstr(text, "\nready");
}

void postgres_start(struct postgres *postgres)
{
    postgres->pid =
        launch(postgres, (const char *[]){"postgres", "-D", "data", "-k", postgres->folder, "-h",
                                          "", "-c", postgres->durable ? "fsync=on" : "fsync=off",
                                          "-c", "max_connections=200", NULL});
    while (!is_ready(postgres)) {
        ck_assert_msg(waitpid(postgres->pid, NULL, WNOHANG) == 0, "postgres failed; see %s/log",
                      postgres->folder);
        usleep(10000);
    }
}

void postgres_stop(struct postgres *postgres)
{
    if (postgres->pid == 0)
        return;
    kill(postgres->pid, SIGQUIT);
    waitpid(postgres->pid, NULL, 0);
    postgres->pid = 0;
}

void postgres_destroy(struct postgres *postgres)
{
    postgres_stop(postgres);
    folder_remove(postgres->folder);
}

const char *postgres_new_schema(struct postgres *postgres)
{
    char sql[96];
    int id = getpid();
    snprintf(sql, sizeof sql, "DROP SCHEMA IF EXISTS test%d CASCADE; CREATE SCHEMA test%d", id, id);
    snprintf(postgres->url, sizeof postgres->url,
             "postgres://mbsp@/postgres?host=%s&port=5432&options=-csearch_path%%3Dtest%d",
             postgres->folder, id);
    run(postgres, (const char *[]){"psql", "--no-psqlrc", "-c", sql, postgres->url, NULL});
    return postgres->url;
}
