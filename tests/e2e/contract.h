/* Checks replies against the API's contract, api/openapi.json. The check knows only the JSON Schema
 * keywords that are used there. It is stricter than JSON Schema in one way: every member of a reply
 * must be described. */
#ifndef MBSP_TESTS_E2E_CONTRACT_H
#define MBSP_TESTS_E2E_CONTRACT_H

#include "e2e/client.h"

/* The parsed openapi.json. */
json_t *contract(void);

/* If the value is a "$ref", the part of the contract that it refers to. Otherwise the value. */
json_t *contract_resolve(json_t *value);

/* How the reply's status, headers or body break the contract of this request, or NULL if they keep
 * to it. Replies to HEAD, and the dashboard's static files, are not checked. */
const char *contract_breach(const char *method, const char *path, struct reply reply);

/* How the value breaks a named schema of the contract, as in "/gap is missing", or NULL. */
const char *schema_breach(const char *schema_name, json_t *value);

#endif
