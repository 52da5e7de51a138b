#include "cli/arguments.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct parser {
    struct mbsp_arguments *arguments;
    char **next, **end;
    struct mbsp_error *error;
};

static bool fail_unknown(const struct parser *parser, const char *name)
{
    const struct mbsp_flags *flags = &parser->arguments->flags;
    const char *names[MBSP_MAX_FLAGS + 2] = {"help"};
    for (int i = 0; i < flags->count; i++)
        names[i + 1] = flags->all[i].name;
    const char *guess = mbsp_guess_word(name, names);
    if (!guess)
        return mbsp_fail(parser->error, MBSP_EINVALID, "unknown flag --%s", name);
    return mbsp_fail(parser->error, MBSP_EINVALID, "unknown flag --%s; did you mean --%s?", name,
                     guess);
}

/* `attached` is the value that came in the same word as the flag, or NULL. */
static bool take_value(struct parser *parser, int index, const char *source, const char *attached)
{
    const struct mbsp_flag *flag = &parser->arguments->flags.all[index];
    const char *value = attached;
    if (!value && flag->type == MBSP_FLAG_SWITCH) {
        bool stated = parser->next < parser->end && mbsp_is_one_of(*parser->next, "true|false");
        value = stated ? *parser->next++ : "true";
    } else if (!value) {
        if (parser->next == parser->end || strncmp(*parser->next, "--", 2) == 0)
            return mbsp_fail(parser->error, MBSP_EINVALID, "%s needs a value", source);
        value = *parser->next++;
    }
    parser->arguments->values[index] = value;
    return mbsp_flag_check(flag, source, value, parser->error);
}

static bool take_long_flag(struct parser *parser, const char *word)
{
    const struct mbsp_flags *flags = &parser->arguments->flags;
    const char *equals = strchr(word, '=');
    char source[MBSP_MAX_FLAG_NAME];
    snprintf(source, sizeof source, "%.*s", (int)strcspn(word, "="), word);
    const char *name = source + 2;

    int index = mbsp_flags_find(flags, name);
    if (index >= 0)
        return take_value(parser, index, source, equals ? equals + 1 : NULL);
    index = strncmp(name, "no-", 3) == 0 && !equals ? mbsp_flags_find(flags, name + 3) : -1;
    if (index >= 0 && flags->all[index].type == MBSP_FLAG_SWITCH)
        return take_value(parser, index, source, "false");
    return fail_unknown(parser, name);
}

static bool take_short_flag(struct parser *parser, const char *word)
{
    const struct mbsp_flags *flags = &parser->arguments->flags;
    const char source[] = {'-', word[1], '\0'};
    for (int i = 0; i < flags->count; i++)
        if (flags->all[i].letter == word[1])
            return take_value(parser, i, source, word[2] ? word + 2 : NULL);
    return mbsp_fail(parser->error, MBSP_EINVALID, "unknown flag %s", word);
}

static bool take_words(struct parser *parser)
{
    struct mbsp_arguments *arguments = parser->arguments;
    bool flags_ended = false;
    while (parser->next < parser->end && !arguments->wants_help) {
        char *word = *parser->next++;
        if (flags_ended || word[0] != '-' || !word[1])
            arguments->operands[arguments->operand_count++] = word;
        else if (strcmp(word, "--") == 0)
            flags_ended = true;
        else if (mbsp_is_one_of(word, "--help|-h"))
            arguments->wants_help = true;
        else if (!(word[1] == '-' ? take_long_flag(parser, word) : take_short_flag(parser, word)))
            return false;
    }
    return true;
}

/* An empty variable counts as unset, as service managers and templates often leave them so. */
static bool take_variables(struct mbsp_arguments *arguments, struct mbsp_error *error)
{
    for (int i = 0; i < arguments->flags.count; i++) {
        const struct mbsp_flag *flag = &arguments->flags.all[i];
        if (!flag->environment || arguments->values[i])
            continue;
        char variable[MBSP_MAX_FLAG_NAME];
        mbsp_flag_variable(flag, variable);
        const char *value = getenv(variable);
        if (!value || !*value)
            continue;
        if (!mbsp_flag_check(flag, variable, value, error))
            return false;
        arguments->values[i] = value;
    }
    return true;
}

static bool check_kind(const struct mbsp_flags *flags, const char *word, struct mbsp_error *error)
{
    const char *names[MBSP_MAX_KINDS + 1] = {0};
    for (int i = 0; i < flags->kind_count; i++) {
        names[i] = flags->kinds[i].name;
        if (strcmp(word, names[i]) == 0)
            return true;
    }
    const char *guess = mbsp_guess_word(word, names);
    if (!guess)
        return mbsp_fail(error, MBSP_EINVALID, "unknown kind \"%s\"", word);
    return mbsp_fail(error, MBSP_EINVALID, "unknown kind \"%s\"; did you mean %s?", word, guess);
}

static bool check_operands(const struct mbsp_arguments *arguments, struct mbsp_error *error)
{
    const struct mbsp_command *command = arguments->command;
    if (arguments->operand_count < command->least_operands)
        return mbsp_fail(error, MBSP_EINVALID, "expected %s", command->operands);
    if (arguments->operand_count > command->most_operands)
        return mbsp_fail(error, MBSP_EINVALID, "did not expect \"%s\"",
                         arguments->operands[command->most_operands]);
    if (command->words && arguments->operand_count > 0 &&
        !mbsp_is_one_of(arguments->operands[0], command->words))
        return mbsp_fail(error, MBSP_EINVALID, "expected %s, not \"%s\"", command->words,
                         arguments->operands[0]);
    return arguments->flags.kind_count == 0 ||
           check_kind(&arguments->flags, arguments->operands[0], error);
}

bool mbsp_arguments_parse(struct mbsp_arguments *arguments, const struct mbsp_command *command,
                          int word_count, char **words, struct mbsp_error *error)
{
    *arguments = (struct mbsp_arguments){.command = command, .operands = words};
    mbsp_flags_collect(&arguments->flags, command);
    struct parser parser = {arguments, words, words + word_count, error};
    if (!take_words(&parser))
        return false;
    return arguments->wants_help ||
           (take_variables(arguments, error) && check_operands(arguments, error));
}

static int declared(const struct mbsp_arguments *arguments, const char *name)
{
    int index = mbsp_flags_find(&arguments->flags, name);
    if (index < 0) {
        fprintf(stderr, "mbsp: bug: %s declares no flag --%s\n", arguments->command->name, name);
        abort();
    }
    return index;
}

bool mbsp_flag_given(const struct mbsp_arguments *arguments, const char *name)
{
    return arguments->values[declared(arguments, name)] != NULL;
}

const char *mbsp_flag_text(const struct mbsp_arguments *arguments, const char *name)
{
    int index = declared(arguments, name);
    const char *value = arguments->values[index];
    return value ? value : arguments->flags.all[index].fallback;
}

double mbsp_flag_real(const struct mbsp_arguments *arguments, const char *name)
{
    const char *value = mbsp_flag_text(arguments, name);
    return value ? strtod(value, NULL) : 0;
}

long long mbsp_flag_integer(const struct mbsp_arguments *arguments, const char *name)
{
    return (long long)mbsp_flag_real(arguments, name);
}

bool mbsp_flag_on(const struct mbsp_arguments *arguments, const char *name)
{
    const char *value = mbsp_flag_text(arguments, name);
    return value && mbsp_means_on(value);
}
