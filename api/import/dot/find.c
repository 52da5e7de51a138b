/* Finds a graph behind whatever a tool printed before it. */
#include "api/import/dot/screen.h"

#include "api/words.h"

#include <strings.h>

/* What follows the keyword, or NULL. */
static const char *after_keyword(const char *at, const char *keyword)
{
    size_t length = strlen(keyword);
    return strncasecmp(at, keyword, length) == 0 && strchr(" \t\n{\"/", at[length]) ? at + length
                                                                                    : NULL;
}

/* A sentence may start with "graph" too, but no brace follows it. */
static bool opens_graph(const char *line)
{
    const char *rest = after_keyword(line, "strict");
    line = rest ? mbsp_skip_space(rest) : line;
    if (after_keyword(line, "digraph"))
        return true;
    rest = after_keyword(line, "graph");
    return rest && *mbsp_skip_space(rest + strcspn(rest, "{\n")) == '{';
}

const char *mbsp_dot_find(const char *text, bool *chatter)
{
    bool skipped = false, comments_close = true;
    while (*(text = mbsp_skip_space(text)) && !opens_graph(text)) {
        if (comments_close && mbsp_starts_with(text, "/*")) {
            const char *end = strstr(text + 2, "*/");
            comments_close = end;
            text = end ? end + 2 : text;
        } else {
            skipped = skipped || (*text != '#' && !mbsp_starts_with(text, "//"));
            text = mbsp_next_line(text);
        }
    }
    if (chatter)
        *chatter = skipped;
    return *text ? text : NULL;
}
