#include "api/documents/problem.h"

static const struct {
    int status;
    const char *title;
} TITLES[] = {
    {400, "Bad Request"},       {401, "Unauthorized"},          {403, "Forbidden"},
    {404, "Not Found"},         {405, "Method Not Allowed"},    {408, "Request Timeout"},
    {409, "Conflict"},          {413, "Content Too Large"},     {422, "Unprocessable Content"},
    {429, "Too Many Requests"}, {500, "Internal Server Error"}, {503, "Service Unavailable"},
};

int mbsp_problem_status(const struct mbsp_error *error)
{
    switch (error->code) {
    case MBSP_ESYNTAX:
        return 400;
    case MBSP_ENOTFOUND:
        return 404;
    case MBSP_ECONFLICT:
        return 409;
    case MBSP_ETOOLARGE:
        return 413;
    case MBSP_EINVALID:
    case MBSP_ECYCLE:
    case MBSP_EINFEASIBLE:
    case MBSP_ESCHEDULE:
    case MBSP_EKEYREUSED:
        return 422;
    case MBSP_EQUEUEFULL:
        return 429;
    case MBSP_EUNAVAILABLE:
    case MBSP_ENOMEM:
    case MBSP_EIO:
        return 503;
    default:
        return 500;
    }
}

json_t *mbsp_plain_problem_document(int status, const char *code, const char *detail)
{
    const char *title = "Error";
    for (size_t i = 0; i < sizeof TITLES / sizeof *TITLES; i++)
        if (TITLES[i].status == status)
            title = TITLES[i].title;
    return MBSP_DOC_OBJECT({"type", mbsp_doc_string("about:blank")},
                           {"title", mbsp_doc_string(title)}, {"status", json_integer(status)},
                           {"code", mbsp_doc_string(code)}, {"detail", mbsp_doc_string(detail)});
}

json_t *mbsp_problem_document(const struct mbsp_error *error, const struct mbsp_job *job)
{
    json_t *problem = mbsp_plain_problem_document(mbsp_problem_status(error),
                                                  mbsp_code_name(error->code), error->text);
    if (error->pointer[0])
        problem = MBSP_DOC_ADD(problem, {"pointer", mbsp_doc_string(error->pointer)});
    if (error->line > 0)
        problem = MBSP_DOC_ADD(problem, {"line", json_integer(error->line)});
    if (error->column > 0)
        problem = MBSP_DOC_ADD(problem, {"column", json_integer(error->column)});
    if (job && error->code == MBSP_ESCHEDULE && job->violation.rule != MBSP_RULE_NONE)
        problem = MBSP_DOC_ADD(problem, {"violation", mbsp_violation_document(
                                                          job->dag, &job->violation, error->text)});
    return problem;
}

static json_t *index_or_null(int index)
{
    return index < 0 ? json_null() : json_integer(index);
}

/* An id that the job gave as a number is written as one. */
static json_t *node_id_or_null(const struct mbsp_dag *dag, int node)
{
    if (node < 0)
        return json_null();
    const char *id = mbsp_dag_id(dag, node);
    return dag->integer_id[node] ? mbsp_doc_digits(id) : mbsp_doc_string(id);
}

json_t *mbsp_violation_document(const struct mbsp_dag *dag, const struct mbsp_violation *violation,
                                const char *message)
{
    return MBSP_DOC_OBJECT({"rule", mbsp_doc_string(mbsp_rule_name(violation->rule))},
                           {"superstep", index_or_null(violation->superstep)},
                           {"processor", index_or_null(violation->processor)},
                           {"node", node_id_or_null(dag, violation->node)},
                           {"message", mbsp_doc_string(message)});
}
