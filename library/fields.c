#include "planner.h"

#include "solvers/methods.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static bool check_range(mbsp_planner *planner, const char *field, double value, bool whole,
                        double least, double greatest)
{
    if (value >= least && value <= greatest && (!whole || value == floor(value)))
        return true;
    return mbsp_fail(&planner->error, MBSP_EINVALID,
                     "%s is %g, but it must be a %snumber from %.16g to %.16g", field, value,
                     whole ? "whole " : "", least, greatest);
}

/* The word's place in a list such as "sync|async", or -1. */
static int choose(mbsp_planner *planner, const char *field, const char *word, const char *choices)
{
    const char *choice = choices;
    for (int index = 0; *choice; index++) {
        size_t length = strcspn(choice, "|");
        if (length == strlen(word) && strncmp(choice, word, length) == 0)
            return index;
        choice += length + (choice[length] == '|');
    }
    mbsp_error_set(&planner->error, MBSP_EINVALID, "%s is \"%s\", but it must be one of %s", field,
                   word, choices);
    return -1;
}

enum option_type {
    CHOICE,
    BOOL,
    INTEGER,
    REAL,
};

static const struct option {
    enum option_type type;
    const char *name;
    size_t offset;
    double least, greatest;
    const char *choices;
} OPTIONS[] = {
#define X(type, name, initial, least, greatest, choices, help) \
    {type, #name, offsetof(struct mbsp_options, name), least, greatest, choices},
    MBSP_OPTIONS(X)
#undef X
};

static const struct option *find_option(mbsp_planner *planner, const char *field, bool is_text)
{
    for (size_t i = 0; i < sizeof OPTIONS / sizeof OPTIONS[0]; i++)
        if (strcmp(OPTIONS[i].name, field) == 0 && (OPTIONS[i].type == CHOICE) == is_text)
            return &OPTIONS[i];
    mbsp_error_set(&planner->error, MBSP_EINVALID, "there is no field \"%s\" that takes a %s",
                   field, is_text ? "text" : "number");
    return NULL;
}

static void store(mbsp_planner *planner, const struct option *option, double value)
{
    void *member = (char *)&planner->options + option->offset;
    switch (option->type) {
    case CHOICE:
        *(int *)member = (int)value;
        break;
    case BOOL:
        *(bool *)member = value != 0;
        break;
    case INTEGER:
        *(int64_t *)member = (int64_t)value;
        break;
    case REAL:
        *(double *)member = value;
        break;
    }
}

/* mbsp_instance_check judges the machine as a whole, when it is solved. */
static bool set_number(mbsp_planner *planner, const char *field, double value)
{
    if (strcmp(field, "processors") == 0) {
        if (!check_range(planner, field, value, true, 1, MBSP_MAX_PROCESSORS))
            return false;
        planner->architecture.processors = (int)value;
    } else if (strcmp(field, "memory") == 0) {
        planner->architecture.memory = value;
        planner->memory_factor = 0;
    } else if (strcmp(field, "memory_factor") == 0) {
        planner->memory_factor = value;
        return check_range(planner, field, value, false, 1, MBSP_MAX_WEIGHT);
    } else if (strcmp(field, "g") == 0) {
        planner->architecture.g = value;
    } else if (strcmp(field, "L") == 0) {
        planner->architecture.L = value;
    } else {
        const struct option *option = find_option(planner, field, false);
        if (!option || !check_range(planner, field, value, option->type != REAL, option->least,
                                    option->greatest))
            return false;
        store(planner, option, value);
    }
    return true;
}

static bool set_text(mbsp_planner *planner, const char *field, const char *value)
{
    if (strcmp(field, "program") == 0)
        return (*value && snprintf(planner->program, PATH_MAX, "%s", value) < PATH_MAX) ||
               mbsp_fail(&planner->error, MBSP_EINVALID, "program must be a path");
    if (strcmp(field, "sources") == 0) {
        int index = choose(planner, field, value, "load|compute");
        planner->sources = index == 1 ? MBSP_SOURCES_COMPUTE : MBSP_SOURCES_LOAD;
        return index >= 0;
    }
    const struct option *option = find_option(planner, field, true);
    int index = option ? choose(planner, field, value, option->choices) : -1;
    if (index >= 0)
        store(planner, option, index);
    return index >= 0;
}

bool mbsp_planner_set_number(mbsp_planner *planner, const char *field, double value)
{
    if (mbsp_planner_is_sound(planner))
        planner->has_failed = !set_number(planner, field, value);
    return mbsp_planner_is_sound(planner);
}

bool mbsp_planner_set_text(mbsp_planner *planner, const char *field, const char *value)
{
    if (mbsp_planner_is_sound(planner))
        planner->has_failed = !set_text(planner, field, value);
    return mbsp_planner_is_sound(planner);
}
