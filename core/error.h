/* How a function says why it failed: it returns false or NULL and fills the caller's error. */
#ifndef MBSP_CORE_ERROR_H
#define MBSP_CORE_ERROR_H

#include <stdbool.h>

/* Each error with its stable name, which clients see as the `code` of a problem document. */
#define MBSP_ERRORS(X)                           \
    X(MBSP_OK, "ok")                             \
    X(MBSP_ENOMEM, "out_of_memory")              \
    X(MBSP_ESYNTAX, "unreadable")                \
    X(MBSP_EINVALID, "invalid")                  \
    X(MBSP_ECYCLE, "cycle")                      \
    X(MBSP_EINFEASIBLE, "too_little_memory")     \
    X(MBSP_ESCHEDULE, "invalid_schedule")        \
    X(MBSP_ETOOLARGE, "too_large")               \
    X(MBSP_EIO, "io")                            \
    X(MBSP_ENOTFOUND, "not_found")               \
    X(MBSP_ECONFLICT, "conflict")                \
    X(MBSP_EKEYREUSED, "idempotency_key_reused") \
    X(MBSP_EQUEUEFULL, "queue_full")             \
    X(MBSP_EUNAVAILABLE, "unavailable")          \
    X(MBSP_ECRASHED, "crashed")                  \
    X(MBSP_EINTERNAL, "internal")

enum mbsp_code {
#define X(code, name) code,
    MBSP_ERRORS(X)
#undef X
};

struct mbsp_error {
    enum mbsp_code code;
    char text[512];    /* a message for people; never cut inside a UTF-8 character */
    char pointer[128]; /* JSON pointer to the bad field, or empty */
    int line, column;  /* the place in the input, counted from 1; 0 when unknown */
};

const char *mbsp_code_name(enum mbsp_code code);

/* Overwrites the whole error, so set `pointer`, `line` and `column` afterwards. The error's old
 * text may be one of the arguments. */
__attribute__((format(printf, 3, 4))) void
mbsp_error_set(struct mbsp_error *error, enum mbsp_code code, const char *format, ...);

/* The value of mbsp_fail. It is a call, so that compilers do not warn where the value is unused. */
static inline bool mbsp_failed(void)
{
    return false;
}

/* Sets the error and yields false, for `return mbsp_fail(error, code, format, ...)`. It is a macro
 * because static analysis does not look into variadic functions, and would not see the false. */
#define mbsp_fail(...) (mbsp_error_set(__VA_ARGS__), mbsp_failed())

static inline bool mbsp_fail_memory(struct mbsp_error *error)
{
    return mbsp_fail(error, MBSP_ENOMEM, "out of memory");
}

/* If the text ends in an incomplete UTF-8 character, as after a truncating copy, removes that. */
void mbsp_text_trim_partial(char *text);

#endif
