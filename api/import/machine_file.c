#include "api/import/machine_file.h"

#include "api/decode.h"
#include "api/import/find_json.h"
#include "api/import/number_lines.h"
#include "api/import/types.h"
#include "api/json/errors.h"

#include <math.h>
#include <stdio.h>

bool mbsp_is_machine_file(const char *text)
{
    const char *first = mbsp_lines_skip_comments(text), *comment = strstr(text, "BSP Data");
    double processors;
    if (mbsp_lines_count_numbers(first) < 3 || !mbsp_number_scan(first, &processors))
        return false;
    if (comment && comment < first)
        return true;
    const struct mbsp_line_reader pairs = {.rest = mbsp_next_line(first)};
    return mbsp_starts_with(mbsp_lines_skip_comments(pairs.rest), "0 0 0") && processors > 1 &&
           (double)mbsp_lines_count_remaining(&pairs) == processors * processors;
}

/* OneStopParallel's kinds of memory limit. */
enum {
    NO_LIMIT,
    LIMIT_PER_SUPERSTEP,
    LIMIT_ON_ALL_NODES,
    LIMIT_ON_NODES_AND_BUFFER,
};

static bool set_field(struct mbsp_line_reader *lines, enum mbsp_field_key key, double value)
{
    struct mbsp_setting *setting = &lines->import->settings.of[key];
    if (!mbsp_field_allows(&mbsp_fields[key], value)) {
        char shown[32];
        snprintf(shown, sizeof shown, "%.15g", value);
        mbsp_field_fail_value(&mbsp_fields[key], shown, lines->import->error);
        return mbsp_locate_error(lines->import->error, lines->import->text.data, lines->current);
    }
    if (setting->set_by < MBSP_SET_BY_MACHINE_FILE)
        *setting = (struct mbsp_setting){.value.number = value, .set_by = MBSP_SET_BY_MACHINE_FILE};
    return true;
}

static bool read_memory(struct mbsp_line_reader *lines)
{
    int kind = NO_LIMIT;
    if (!mbsp_lines_read_more(lines, 0, 3, "kind memory") ||
        (lines->count > 0 && !mbsp_lines_get_integer(lines, 0, "the kind of memory limit", NO_LIMIT,
                                                     LIMIT_ON_NODES_AND_BUFFER, &kind)))
        return false;
    if (lines->count > 2 || (kind != NO_LIMIT && lines->count < 2))
        return mbsp_lines_fail(lines, MBSP_ESYNTAX,
                               "expected \"processors g L\" or \"processors g L kind memory\"");
    if (kind > LIMIT_PER_SUPERSTEP)
        mbsp_import_warn(lines->import,
                         "the machine's memory limit is of kind %d, on all nodes of a processor "
                         "together; it was taken as a limit on what is held at one time",
                         kind);
    return kind == NO_LIMIT || set_field(lines, MBSP_KEY_memory, lines->number[1]);
}

/* The least and the greatest cost between two different processors. */
struct pair_costs {
    double least, greatest;
};

static bool read_pair(struct mbsp_line_reader *lines, int processors, struct pair_costs *costs)
{
    int from, to;
    if (!mbsp_lines_read_next(lines, 3, 3, "from to cost") ||
        !mbsp_lines_get_integer(lines, 0, "the sender", 0, processors - 1, &from) ||
        !mbsp_lines_get_integer(lines, 1, "the receiver", 0, processors - 1, &to))
        return false;
    double cost = lines->number[2];
    if (!(cost >= 0 && cost <= MBSP_MAX_WEIGHT))
        return mbsp_lines_fail(lines, MBSP_EINVALID, "a cost is %g, but it must be from 0 to %g",
                               cost, MBSP_MAX_WEIGHT);
    if (from != to)
        *costs = (struct pair_costs){fmin(costs->least, cost), fmax(costs->greatest, cost)};
    return true;
}

/* Sets `factor` to the cost that all pairs have, which multiplies g, or else to 1. */
static bool read_pairs(struct mbsp_line_reader *lines, int processors, double *factor)
{
    struct pair_costs costs = {INFINITY, -INFINITY};
    size_t count = mbsp_lines_count_remaining(lines),
           expected = (size_t)processors * (size_t)processors;
    for (size_t i = 0; i < count; i++)
        if (!read_pair(lines, processors, &costs))
            return false;
    if (count != 0 && count != expected)
        return mbsp_lines_fail(
            lines, MBSP_ESYNTAX, "%d processors have %zu pairs, but the file has lines for %zu%s",
            processors, expected, count, count < expected ? "; it may be cut off" : "");
    *factor = costs.least == costs.greatest ? costs.least : 1;
    if (costs.least < costs.greatest)
        mbsp_import_warn(
            lines->import,
            "the machine has a cost for each pair of processors (NUMA), from %g to %g, "
            "which mbsp cannot model; they were ignored, and every transfer costs g",
            costs.least, costs.greatest);
    else if (*factor != 1)
        mbsp_import_warn(lines->import,
                         "each pair of the machine's processors has the cost %g, so its g was "
                         "multiplied by that",
                         *factor);
    return true;
}

static bool read_lines(struct mbsp_import *import)
{
    mbsp_normalise_spaces(&import->text);
    struct mbsp_line_reader lines = {.import = import, .rest = import->text.data};
    if (!mbsp_lines_read_next(&lines, 3, 3, "processors g L"))
        return false;
    double processors = lines.number[0], g = lines.number[1], factor;
    struct mbsp_line_reader head = lines;
    return set_field(&head, MBSP_KEY_processors, processors) &&
           set_field(&head, MBSP_KEY_L, lines.number[2]) && read_memory(&lines) &&
           read_pairs(&lines, (int)processors, &factor) && set_field(&head, MBSP_KEY_g, g * factor);
}

/* As around a job, a Markdown fence and the text before the object are skipped. */
static bool read_json(struct mbsp_import *import, const char *start)
{
    char *text = import->text.data;
    const char *rest;
    if (!mbsp_json_parse(&import->json, text, (size_t)(start - text), &rest, import->error) ||
        !mbsp_check_text_after_json(import, rest))
        return false;
    struct mbsp_json root = mbsp_json_root(&import->json);
    struct mbsp_json inner = mbsp_json_get(root, "architecture");
    struct mbsp_json architecture = mbsp_json_exists(inner) ? inner : root;
    if (!mbsp_settings_read_section(&import->settings, MBSP_SECTION_ARCHITECTURE, architecture,
                                    import->error))
        return false;
    for (struct mbsp_setting *setting = import->settings.of;
         setting < import->settings.of + MBSP_KEY_COUNT; setting++)
        if (setting->set_by == MBSP_SET_BY_FILE)
            *setting =
                (struct mbsp_setting){.value = setting->value, .set_by = MBSP_SET_BY_MACHINE_FILE};
    return mbsp_types_read(import, architecture, MBSP_SET_BY_MACHINE_FILE);
}

static bool read_either_form(struct mbsp_import *import)
{
    const char *start = mbsp_find_line(import->text.data, "{");
    return start ? read_json(import, start) : read_lines(import);
}

/* The import's text and index are borrowed, since the graph does not need them yet. */
bool mbsp_machine_file_read(struct mbsp_import *import)
{
    const struct mbsp_side_file *file = import->input->machine;
    if (!file)
        return true;
    bool ok = mbsp_decode(file->bytes, file->length, NULL, import->input->limits.bytes,
                          &import->text, import->error) &&
              read_either_form(import);
    mbsp_json_release(&import->json);
    mbsp_text_release(&import->text);
    import->json = (struct mbsp_json_index){0};
    return ok || mbsp_import_blame_file(file->name, import->error);
}
