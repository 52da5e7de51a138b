#include "api/import/dot/label.h"

#include "api/words.h"

enum {
    /* A label is cut here. One default label can stand for all nodes of a large graph. */
    MAX_LABEL_BYTES = 1000
};

static const struct {
    const char *name;
    char character;
} ENTITIES[] = {{"&amp;", '&'},  {"&lt;", '<'},   {"&gt;", '>'},
                {"&quot;", '"'}, {"&#39;", '\''}, {"&nbsp;", ' '}};

/* Appends one byte. White space is dropped at the start, and a run of it becomes one space. */
static void put_byte(struct mbsp_text *text, char byte)
{
    if (!strchr(" \t\n", byte))
        mbsp_text_append(text, &byte, 1);
    else if (text->length > 0 && text->data[text->length - 1] != ' ')
        mbsp_text_put(text, " ");
}

/* Appends the character or entity at `at`, and returns what follows it. */
static const char *put_character(struct mbsp_text *text, const char *at)
{
    for (size_t i = 0; *at == '&' && i < sizeof ENTITIES / sizeof *ENTITIES; i++) {
        if (mbsp_starts_with(at, ENTITIES[i].name)) {
            put_byte(text, ENTITIES[i].character);
            return at + strlen(ENTITIES[i].name);
        }
    }
    put_byte(text, *at);
    return at + 1;
}

/* \n, \l and \r end a line, and \N stands for the id. Before any other character, a backslash is
 * dropped. */
static void put_quoted_label(struct mbsp_text *text, const char *at, const char *id)
{
    while (*at && text->length < MAX_LABEL_BYTES) {
        if (*at != '\\' || !at[1]) {
            at = put_character(text, at);
            continue;
        }
        if (at[1] == 'N')
            mbsp_text_put(text, id);
        else if (strchr("nlr", at[1]))
            put_byte(text, ' ');
        else
            put_byte(text, at[1]);
        at += 2;
    }
}

/* Each tag of an HTML label counts as white space. */
static void put_html_label(struct mbsp_text *text, const char *at)
{
    while (*at && text->length < MAX_LABEL_BYTES) {
        const char *tag_end = *at == '<' ? strchr(at, '>') : NULL;
        if (tag_end)
            put_byte(text, ' ');
        at = tag_end ? tag_end + 1 : put_character(text, at);
    }
}

void mbsp_dot_plain_label(Agnode_t *node, struct mbsp_text *text)
{
    /* A drawn schedule (api/export/dot.c) adds processors to `label`, and keeps the node's own
     * label in `node_label`. */
    char *label = agget(node, "node_label");
    label = label ? label : agget(node, "label");
    mbsp_text_clear(text);
    if (label && aghtmlstr(label))
        put_html_label(text, label);
    else if (label)
        put_quoted_label(text, label, agnameof(node));
    if (text->length == 0)
        return;
    if (text->data[text->length - 1] == ' ')
        text->data[text->length - 1] = '\0';
    mbsp_text_trim_partial(text->data);
    text->length = strlen(text->data);
}
