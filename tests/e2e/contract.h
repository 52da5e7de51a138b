/* Holds replies against api/openapi.json. It knows the JSON Schema keywords used there, and is
 * stricter in one way: every member of a reply must be described. */
#ifndef MBSP_TESTS_E2E_CONTRACT_H
#define MBSP_TESTS_E2E_CONTRACT_H

#include "e2e/client.h"

/* The whole document. */
json_t *contract(void);

/* Follows a "$ref", if the value is one. */
json_t *contract_resolve(json_t *value);

/* These say what is wrong, or give NULL. */
const char *contract_breach(const char *method, const char *path, struct reply reply);
const char *schema_breach(const char *schema_name, json_t *value);

#endif
