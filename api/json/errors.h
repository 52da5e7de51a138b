/* Checks the shape of indexed JSON, and reports errors that point at the offending value. */
#ifndef MBSP_API_JSON_ERRORS_H
#define MBSP_API_JSON_ERRORS_H

#include "api/json/json.h"

/* Sets the error's JSON pointer, line and column to those of a value, which must exist. A pointer
 * that would be too long ends at an enclosing value. Returns false. */
bool mbsp_json_locate_error(struct mbsp_json value, struct mbsp_error *error);

/* Sets an MBSP_EINVALID error that points at the value, and yields false. */
#define mbsp_json_fail(value, error, ...)                                                     \
    (mbsp_error_set(error, MBSP_EINVALID, __VA_ARGS__), mbsp_json_locate_error(value, error), \
     mbsp_failed())

/* Fails if the value exists and has another type. `what` is its name in the message. */
bool mbsp_json_expect(struct mbsp_json value, enum mbsp_json_type type, const char *what,
                      struct mbsp_error *error);

/* Gets a member of an object. Fails unless it exists and has this type. */
bool mbsp_json_require(struct mbsp_json object, const char *key, enum mbsp_json_type type,
                       struct mbsp_json *member, struct mbsp_error *error);

/* Fails on a key that is not in the list `known`, which ends with NULL. The message suggests the
 * nearest known key. */
bool mbsp_json_check_keys(struct mbsp_json object, const char *const *known,
                          struct mbsp_error *error);

#endif
