#include "support/capture.h"

#include <check.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <termios.h>
#include <unistd.h>

enum {
    MAX_CAPTURED_BYTES = 1 << 17
};

struct redirection {
    int stream;   /* STDOUT_FILENO or STDERR_FILENO */
    int original; /* a copy of what the stream was connected to */
    int reader;   /* from where the captured bytes are read */
    char text[MAX_CAPTURED_BYTES];
};

static struct redirection out = {.stream = STDOUT_FILENO}, err = {.stream = STDERR_FILENO};

static int new_memory_file(void)
{
    int file = memfd_create("captured", MFD_CLOEXEC);
    ck_assert_int_ge(file, 0);
    return file;
}

static void redirect(struct redirection *redirection, int writer, int reader)
{
    fflush(NULL);
    redirection->original = dup(redirection->stream);
    redirection->reader = reader;
    ck_assert_int_ge(dup2(writer, redirection->stream), 0);
}

void capture_begin(void)
{
    int out_file = new_memory_file(), err_file = new_memory_file();
    redirect(&out, out_file, out_file);
    redirect(&err, err_file, err_file);
}

void capture_begin_on_terminal(int columns)
{
    int screen = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    ck_assert(screen >= 0 && unlockpt(screen) == 0);
    int terminal = open(ptsname(screen), O_RDWR | O_NOCTTY | O_CLOEXEC);
    struct termios settings;
    ck_assert_int_eq(tcgetattr(terminal, &settings), 0);
    cfmakeraw(&settings); /* so that "\n" does not become "\r\n" */
    ck_assert_int_eq(tcsetattr(terminal, TCSANOW, &settings), 0);
    const struct winsize window = {.ws_col = (unsigned short)columns};
    ck_assert_int_eq(ioctl(terminal, TIOCSWINSZ, &window), 0);
    redirect(&out, terminal, screen);
    redirect(&err, terminal, new_memory_file());
    close(terminal);
}

static void restore(const struct redirection *redirection)
{
    dup2(redirection->original, redirection->stream);
    close(redirection->original);
}

static const char *read_captured(struct redirection *redirection)
{
    lseek(redirection->reader, 0, SEEK_SET); /* a terminal refuses this, and needs none */
    size_t length = 0, room = sizeof redirection->text - 1;
    ssize_t count;
    while ((count = read(redirection->reader, redirection->text + length, room - length)) > 0)
        length += (size_t)count;
    close(redirection->reader);
    ck_assert_uint_lt(length, room);
    redirection->text[length] = '\0';
    return redirection->text;
}

struct captured capture_end(void)
{
    fflush(NULL);
    restore(&out);
    restore(&err);
    return (struct captured){read_captured(&out), read_captured(&err)};
}
