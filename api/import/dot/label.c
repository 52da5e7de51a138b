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
static void put_byte(struct mbsp_dot_reader *dot, char byte)
{
    const struct mbsp_text *name = &dot->name;
    if (!strchr(" \t\n", byte))
        mbsp_dot_append_name(dot, &byte, 1);
    else if (name->length > 0 && name->data[name->length - 1] != ' ')
        mbsp_text_put(&dot->name, " ");
}

/* Appends the character or entity at `at`, and returns what follows it. */
static const char *put_character(struct mbsp_dot_reader *dot, const char *at)
{
    for (size_t i = 0; *at == '&' && i < sizeof ENTITIES / sizeof *ENTITIES; i++) {
        if (mbsp_starts_with(at, ENTITIES[i].name)) {
            put_byte(dot, ENTITIES[i].character);
            return at + strlen(ENTITIES[i].name);
        }
    }
    put_byte(dot, *at);
    return at + 1;
}

/* \n, \l and \r end a line, and \N stands for the id. Before any other character, a backslash is
 * dropped. */
static void put_quoted_label(struct mbsp_dot_reader *dot, const char *at, const char *id)
{
    while (*at && dot->name.length < MAX_LABEL_BYTES) {
        if (*at != '\\' || !at[1]) {
            at = put_character(dot, at);
            continue;
        }
        if (at[1] == 'N')
            mbsp_dot_append_name(dot, id, strlen(id));
        else if (strchr("nlr", at[1]))
            put_byte(dot, ' ');
        else
            put_byte(dot, at[1]);
        at += 2;
    }
}

/* Each tag of an HTML label counts as white space. */
static void put_html_label(struct mbsp_dot_reader *dot, const char *at)
{
    while (*at && dot->name.length < MAX_LABEL_BYTES) {
        const char *tag_end = *at == '<' ? strchr(at, '>') : NULL;
        if (tag_end)
            put_byte(dot, ' ');
        at = tag_end ? tag_end + 1 : put_character(dot, at);
    }
}

bool mbsp_dot_import_label(struct mbsp_dot_reader *dot, Agnode_t *node, int number)
{
    /* A drawn schedule (api/export/dot.c) adds processors to `label`, and keeps the node's own
     * label in `node_label`. */
    const char *label = agget(node, "node_label");
    label = label ? label : mbsp_dot_attribute(node, "label");
    if (!*label)
        return true;
    if (aghtmlstr((char *)label))
        put_html_label(dot, label);
    else
        put_quoted_label(dot, label, agnameof(node));

    struct mbsp_text *text = &dot->name;
    if (text->length > 0 && text->data[text->length - 1] == ' ')
        text->data[--text->length] = '\0';
    if (text->length >= MAX_LABEL_BYTES)
        mbsp_text_trim_partial(text->data);
    bool ok = mbsp_text_check(text, dot->import->error) &&
              (text->length == 0 || mbsp_import_set_label(dot->import, number, text->data));
    mbsp_text_clear(text);
    return ok;
}
