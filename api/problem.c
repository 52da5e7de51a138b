#include "api/problem.h"

#include <math.h>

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

static void open_problem(struct mbsp_text *text, int status, const char *code, const char *detail)
{
    const char *title = "Error";
    for (size_t i = 0; i < sizeof TITLES / sizeof *TITLES; i++)
        if (TITLES[i].status == status)
            title = TITLES[i].title;
    mbsp_text_printf(
        text, "{\"type\":\"about:blank\",\"title\":\"%s\",\"status\":%d,\"code\":", title, status);
    mbsp_text_json_string(text, code);
    mbsp_text_put(text, ",\"detail\":");
    mbsp_text_json_string(text, detail);
}

void mbsp_problem_write_plain(struct mbsp_text *text, int status, const char *code,
                              const char *detail)
{
    open_problem(text, status, code, detail);
    mbsp_text_put(text, "}\n");
}

void mbsp_problem_write(struct mbsp_text *text, const struct mbsp_error *error,
                        const struct mbsp_job *job)
{
    open_problem(text, mbsp_problem_status(error), mbsp_code_name(error->code), error->text);
    if (error->pointer[0]) {
        mbsp_text_put(text, ",\"pointer\":");
        mbsp_text_json_string(text, error->pointer);
    }
    if (error->line > 0)
        mbsp_text_printf(text, ",\"line\":%d", error->line);
    if (error->column > 0)
        mbsp_text_printf(text, ",\"column\":%d", error->column);
    if (job && error->code == MBSP_ESCHEDULE && job->violation.rule != MBSP_RULE_NONE) {
        mbsp_text_put(text, ",\"violation\":");
        mbsp_violation_write(text, job->dag, &job->violation, error->text);
    }
    mbsp_text_put(text, "}\n");
}

void mbsp_violation_write(struct mbsp_text *text, const struct mbsp_dag *dag,
                          const struct mbsp_violation *violation, const char *message)
{
    mbsp_text_printf(text, "{\"rule\":\"%s\",\"superstep\":", mbsp_rule_name(violation->rule));
    mbsp_text_number(text, violation->superstep < 0 ? NAN : (double)violation->superstep);
    mbsp_text_put_number(
        text, ",\"processor\":", violation->processor < 0 ? NAN : (double)violation->processor);
    mbsp_text_put(text, ",\"node\":");
    if (violation->node < 0)
        mbsp_text_put(text, "null");
    else
        mbsp_node_id_write(text, dag, violation->node);
    mbsp_text_put(text, ",\"message\":");
    mbsp_text_json_string(text, message);
    mbsp_text_put(text, "}");
}
