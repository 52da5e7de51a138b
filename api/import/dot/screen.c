#include "api/import/dot/screen.h"

#include "api/utf8.h"
#include "api/words.h"

#include <ctype.h>
#include <math.h>
#include <strings.h>

enum {
    MAX_DEPTH = 100,
    MAX_CHAIN = 2000,  /* arrows in one statement; the parser's stack holds 2,500 */
    MAX_WORD = 500,    /* its messages quote a word, and must stay within 1,024 bytes */
    MAX_PIECE = 16000, /* its scanner holds 16,384 bytes of a string between escapes */
};

/* Roughly what libcgraph allocates or overwrites, in bytes, and what it may. */
static const double PER_MENTION = 200, PER_SUBGRAPH = 2000, PER_ATTRIBUTE = 8;
static const double BUDGET_BASE = 128e6, BUDGET_PER_BYTE = 100, BUDGET_CAP = 4e9;

/* The statement being read in one pair of braces. An arrow joins all nodes of its two operands. */
struct level {
    double left, operand; /* nodes before the latest arrow, and since */
    double members;       /* all nodes that these braces mention */
    double objects;       /* the nodes and edges to which its attributes go */
    int arrows;
    bool goes_on; /* an arrow, a comma or the word subgraph came last */
    bool named;   /* the braces that follow reopen a subgraph, which may have members already */
};

struct screen {
    struct mbsp_import *import;
    char *at;
    const char *word, *word_end; /* the latest id */
    struct level levels[MAX_DEPTH + 1];
    int depth, arrows;
    bool in_brackets, skips_word, joins;
    struct mbsp_names attributes;
    double joined; /* the length so far of strings joined by +, which are copied each time */
    double mentions, bytes, subgraph_members;
};

static bool refuse(const struct screen *screen, const char *at, enum mbsp_code code,
                   const char *message)
{
    return mbsp_fail_at(screen->import->error, screen->import->text.data, at, code, "%s", message);
}

static void mention(struct screen *screen, double nodes)
{
    struct level *level = &screen->levels[screen->depth];
    if (!level->goes_on) {
        screen->arrows -= level->arrows;
        *level = (struct level){.members = level->members};
    }
    level->goes_on = level->named = false;
    level->operand += nodes;
    level->members += nodes;
    level->objects += (1 + level->left) * nodes;
    screen->mentions += (1 + level->left) * nodes;
    screen->bytes += (1 + level->left) * nodes * screen->depth * PER_MENTION;
}

static bool take_id(struct screen *screen, char *end)
{
    struct level *level = &screen->levels[screen->depth];
    screen->word = screen->at;
    screen->word_end = screen->at = end;
    screen->joined = screen->joins ? screen->joined + (double)(end - screen->word) : 0;
    screen->bytes += screen->joined;
    screen->joins = false;
    if (screen->skips_word || screen->in_brackets)
        screen->skips_word = false;
    else if (end - screen->word == 8 && strncasecmp(screen->word, "subgraph", 8) == 0)
        screen->skips_word = level->named = true;
    else
        mention(screen, 1);
    return true;
}

static bool is_curly_quote(const char *at)
{
    return mbsp_starts_with(at, "\u201C") || mbsp_starts_with(at, "\u201D");
}

/* To Graphviz, every byte outside ASCII is one. */
static bool is_letter(const char *at)
{
    if (*at & 0x80)
        return !mbsp_utf8_blank(at) && !is_curly_quote(at);
    return isalpha((unsigned char)*at) || *at == '_';
}

static bool scan_word(struct screen *screen)
{
    char *end = screen->at;
    if (is_letter(end)) {
        while (is_letter(end) || mbsp_is_digit(*end))
            end++;
    } else {
        end += *end == '-';
        end += strspn(end, "0123456789");
        end += *end == '.';
        end += strspn(end, "0123456789");
    }
    bool splits = is_letter(end) || *end == '.' || (*end == '-' && end[1] != '>' && end[1] != '-');
    if (splits || end - screen->at > MAX_WORD)
        return mbsp_fail_at(screen->import->error, screen->import->text.data, screen->at,
                            MBSP_ESYNTAX, "broken DOT: put quotes around %.*s",
                            (int)strcspn(screen->at, " \t\n,;=[]{}"), screen->at);
    return take_id(screen, end);
}

static bool scan_string(struct screen *screen)
{
    char *end = screen->at + 1;
    if (*end == '%')
        *end = MBSP_DOT_PERCENT;
    for (;; end += 2) {
        size_t piece = strcspn(end, "\"\\");
        end += piece;
        if (!*end || (*end == '\\' && !end[1]))
            return refuse(screen, screen->at, MBSP_ESYNTAX,
                          "the DOT is cut off: this string never ends");
        if (piece > MAX_PIECE)
            return refuse(screen, screen->at, MBSP_ESYNTAX,
                          "broken DOT: this string is too long for Graphviz");
        if (*end == '"')
            return take_id(screen, end + 1);
    }
}

static bool scan_html(struct screen *screen)
{
    char *end = screen->at + 1;
    for (int depth = 1; depth > 0; end++) {
        size_t piece = strcspn(end, "<>\n");
        end += piece;
        if (!*end)
            return refuse(screen, screen->at, MBSP_ESYNTAX,
                          "the DOT is cut off: this < never ends");
        if (piece > MAX_PIECE)
            return refuse(screen, screen->at, MBSP_ESYNTAX,
                          "broken DOT: this label is too long for Graphviz");
        depth += (*end == '<') - (*end == '>');
    }
    return take_id(screen, end);
}

static bool blank_comment(struct screen *screen)
{
    bool is_block = mbsp_starts_with(screen->at, "/*");
    const char *end = is_block ? strstr(screen->at + 2, "*/") : strchrnul(screen->at, '\n');
    if (!end)
        return refuse(screen, screen->at, MBSP_ESYNTAX,
                      "the DOT is cut off: this comment never ends");
    for (end += is_block ? 2 : 0; screen->at < end; screen->at++)
        *screen->at = *screen->at == '\n' ? '\n' : ' ';
    return true;
}

static bool scan_arrow(struct screen *screen)
{
    struct level *level = &screen->levels[screen->depth];
    level->left = level->operand;
    level->operand = 0;
    level->goes_on = true;
    level->arrows++;
    screen->at += 2;
    return ++screen->arrows <= MAX_CHAIN ||
           refuse(screen, screen->at, MBSP_ESYNTAX,
                  "broken DOT: this chain of arrows is too long for Graphviz; split it");
}

static bool note_attribute(struct screen *screen)
{
    char name[MAX_WORD + 1];
    int length = (int)(screen->word_end - screen->word);
    if (length > MAX_WORD)
        return refuse(screen, screen->word, MBSP_ESYNTAX,
                      "broken DOT: this attribute's name is too long");
    snprintf(name, sizeof name, "%.*s", length, screen->word);
    screen->skips_word = true;
    screen->bytes += screen->levels[screen->depth].objects * PER_ATTRIBUTE;
    return mbsp_names_intern(&screen->attributes, name) >= 0 ||
           mbsp_fail_memory(screen->import->error);
}

static bool open_braces(struct screen *screen)
{
    if (screen->depth == MAX_DEPTH)
        return refuse(screen, screen->at, MBSP_ESYNTAX, "broken DOT: it is nested too deeply");
    /* The word subgraph with no name after it reopens nothing. */
    screen->levels[screen->depth].named &= !screen->skips_word;
    screen->skips_word = false;
    screen->levels[++screen->depth] = (struct level){0};
    screen->bytes += PER_SUBGRAPH + PER_MENTION * screen->attributes.count;
    return true;
}

static void close_braces(struct screen *screen)
{
    const struct level *inner = &screen->levels[screen->depth--];
    struct level *outer = &screen->levels[screen->depth];
    screen->arrows -= inner->arrows;
    if (screen->depth == 0)
        return;
    bool named = outer->named;
    double earlier = screen->subgraph_members;
    mention(screen, inner->members);
    if (named) {
        screen->subgraph_members += inner->members;
        outer->operand += earlier;
        screen->bytes += outer->left * earlier * screen->depth * PER_MENTION;
    }
}

static bool scan_punctuation(struct screen *screen)
{
    char mark = *screen->at++;
    if (mark == '[' || mark == ']')
        screen->in_brackets = mark == '[';
    else if (mark == ':')
        screen->skips_word = true;
    else if (mark == '+')
        screen->skips_word = screen->joins = true;
    else if (mark == ',' && !screen->in_brackets)
        screen->levels[screen->depth].goes_on = true;
    else if (mark == '=')
        return note_attribute(screen);
    else if (mark == '{')
        return open_braces(screen);
    else if (mark == '}' && screen->depth > 0)
        close_braces(screen);
    else if (!strchr(" \t\n;,", mark))
        return mbsp_fail_at(screen->import->error, screen->import->text.data, screen->at - 1,
                            MBSP_ESYNTAX, "broken DOT: '%c' may only stand in quotes", mark);
    return true;
}

static bool scan_token(struct screen *screen)
{
    const char *at = screen->at;
    if (!*at)
        return refuse(screen, at, MBSP_ESYNTAX,
                      "the DOT is cut off: the graph's closing } is missing");
    if (*at == '#' || (*at == '/' && (at[1] == '/' || at[1] == '*')))
        return blank_comment(screen);
    if (*at == '-' && (at[1] == '>' || at[1] == '-'))
        return scan_arrow(screen);
    if (*at == '"')
        return scan_string(screen);
    if (*at == '<')
        return scan_html(screen);
    if (is_letter(at) || mbsp_is_digit(*at) || *at == '-' || *at == '.')
        return scan_word(screen);
    if (is_curly_quote(at))
        return refuse(screen, at, MBSP_ESYNTAX, "broken DOT: a curly quote must be a straight one");
    if (mbsp_utf8_blank(at))
        memset(screen->at, ' ', (size_t)mbsp_utf8_length(at));
    return scan_punctuation(screen);
}

static bool check_budget(const struct screen *screen, const char *start)
{
    double bytes = screen->bytes + screen->mentions * screen->attributes.count * PER_ATTRIBUTE;
    if (bytes > fmin(BUDGET_BASE + BUDGET_PER_BYTE * (double)(screen->at - start), BUDGET_CAP))
        return refuse(screen, start, MBSP_ETOOLARGE,
                      "the DOT graph would take too much memory to parse; send it as a native job");
    return true;
}

char *mbsp_dot_screen(struct mbsp_import *import, char *start)
{
    struct screen screen = {.import = import, .at = start, .word = start, .word_end = start};
    bool ok, closes;
    do {
        closes = *screen.at == '}' && screen.depth == 1;
        ok = scan_token(&screen);
    } while (ok && !closes);
    ok = ok && check_budget(&screen, start);
    mbsp_names_release(&screen.attributes);
    return ok ? screen.at : NULL;
}
