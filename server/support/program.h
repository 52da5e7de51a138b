/* Runs another program, such as ninja or Graphviz's dot, and collects what it prints. */
#ifndef MBSP_SERVER_SUPPORT_PROGRAM_H
#define MBSP_SERVER_SUPPORT_PROGRAM_H

#include "api/text.h"

/* All but the first two members may stay zero. */
struct mbsp_program {
    const char *const *words; /* its name, which is looked up in the PATH; its arguments; NULL */
    const char *title;        /* what errors call it */
    const struct mbsp_text *input; /* its standard input; empty by default */
    double seconds;                /* after which it is killed; no limit by default */
    bool shows_errors;             /* it shares our standard error; otherwise that is dropped */
};

/* Appends the program's standard output to `output`. Fails with MBSP_ETOOLARGE if it ran out of
 * time, and with MBSP_EIO if it could not be started or its exit status is not 0. */
bool mbsp_program_run(const struct mbsp_program *program, struct mbsp_text *output,
                      struct mbsp_error *error);

#endif
