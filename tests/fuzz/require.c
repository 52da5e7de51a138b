/* The checks that all fuzz targets share; targets.h declares them. They abort instead of using
 * Check, because they also run under libFuzzer. */
#include "targets.h"

#include "api/documents/problem.h"

#include <jansson.h>
#include <stdlib.h>

void require(bool holds, const char *property)
{
    if (holds)
        return;
    fprintf(stderr, "broken property: %s\n", property);
    abort();
}

void require_clear_refusal(const struct mbsp_error *error)
{
    require(mbsp_problem_status(error) < 500 && error->text[0], "bad input is the client's fault");
    struct mbsp_text text = {0};
    mbsp_doc_write_line(&text, mbsp_problem_document(error, NULL));
    json_t *document = json_loadb(text.data, text.length, 0, NULL);
    require(document, "a problem document is JSON");
    json_decref(document);
    mbsp_text_release(&text);
}
