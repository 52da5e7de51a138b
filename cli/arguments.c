#include "cli/arguments.h"

#include "api/words.h"
#include "cli/word_list.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The largest value of a flag that is a size, in bytes: one pebibyte. */
static const double MAX_SIZE = 0x1p50;

struct argument_parser {
    struct mbsp_arguments *arguments;
    char **next, **end; /* the words that are still unread */
    struct mbsp_error *error;
};

static bool fail_unknown_flag(const struct argument_parser *parser, const char *name)
{
    const struct mbsp_flag_set *flags = &parser->arguments->flags;
    const char *names[MBSP_MAX_FLAGS + 2] = {"help"}; /* then the flags, then NULL */
    for (int i = 0; i < flags->count; i++)
        names[i + 1] = flags->all[i].name;
    const char *guess = mbsp_guess_word(name, names);
    if (!guess)
        return mbsp_fail(parser->error, MBSP_EINVALID, "unknown flag --%s", name);
    return mbsp_fail(parser->error, MBSP_EINVALID, "unknown flag --%s; did you mean --%s?", name,
                     guess);
}

/* Finds, records and checks the value of the flag at `index`. `attached` is the value that came in
 * the same word as the flag, or NULL. Without one, a switch takes the next word only if that is
 * "true" or "false". Any other flag takes the next word unless that starts with "--", so a negative
 * number is a value. */
static bool take_value(struct argument_parser *parser, int index, const char *given_as,
                       const char *attached)
{
    const struct mbsp_flag *flag = &parser->arguments->flags.all[index];
    const char *value = attached;
    if (!value && flag->type == MBSP_FLAG_SWITCH) {
        bool value_follows =
            parser->next < parser->end && mbsp_is_one_of(*parser->next, "true|false");
        value = value_follows ? *parser->next++ : "true";
    } else if (!value) {
        if (parser->next == parser->end || mbsp_starts_with(*parser->next, "--"))
            return mbsp_fail(parser->error, MBSP_EINVALID, "%s needs a value", given_as);
        value = *parser->next++;
    }
    struct mbsp_arguments *arguments = parser->arguments;
    if (flag->repeats && arguments->repeat_count == MBSP_MAX_REPEATS)
        return mbsp_fail(parser->error, MBSP_EINVALID, "%s can be given at most %d times", given_as,
                         MBSP_MAX_REPEATS);
    if (flag->repeats)
        arguments->repeated[arguments->repeat_count++] = value;
    arguments->values[index] = value;
    return mbsp_flag_check(flag, given_as, value, parser->error);
}

/* `word` is "--name", "--name=value" or "--no-name". */
static bool take_long_flag(struct argument_parser *parser, const char *word)
{
    const struct mbsp_flag_set *flags = &parser->arguments->flags;
    const char *equals = strchr(word, '=');
    char given_as[MBSP_FLAG_NAME_SIZE];
    snprintf(given_as, sizeof given_as, "%.*s", (int)strcspn(word, "="), word);
    const char *name = given_as + strlen("--");

    int index = mbsp_flag_set_find(flags, name);
    if (index >= 0)
        return take_value(parser, index, given_as, equals ? equals + 1 : NULL);

    bool is_negated = mbsp_starts_with(name, "no-") && !equals;
    index = is_negated ? mbsp_flag_set_find(flags, name + strlen("no-")) : -1;
    if (index >= 0 && flags->all[index].type == MBSP_FLAG_SWITCH)
        return take_value(parser, index, given_as, "false");
    return fail_unknown_flag(parser, name);
}

/* `word` is "-n" or "-nvalue". Several letters cannot share one word. */
static bool take_short_flag(struct argument_parser *parser, const char *word)
{
    const struct mbsp_flag_set *flags = &parser->arguments->flags;
    const char given_as[] = {'-', word[1], '\0'};
    for (int i = 0; i < flags->count; i++)
        if (flags->all[i].letter == word[1])
            return take_value(parser, i, given_as, word[2] ? word + 2 : NULL);
    return mbsp_fail(parser->error, MBSP_EINVALID, "unknown flag %s", word);
}

/* The operands are collected at the front of the same array. Each goes to a place that has already
 * been read. */
static bool take_words(struct argument_parser *parser)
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

/* An empty variable counts as unset, because service managers and templates often define a variable
 * without a value. */
static bool take_variables(struct mbsp_arguments *arguments, struct mbsp_error *error)
{
    for (int i = 0; i < arguments->flags.count; i++) {
        const struct mbsp_flag *flag = &arguments->flags.all[i];
        if (!flag->from_environment || arguments->values[i])
            continue;
        char variable[MBSP_FLAG_NAME_SIZE];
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

/* Fails unless `word` names one of the set's operand kinds. */
static bool check_kind(const struct mbsp_flag_set *flags, const char *word,
                       struct mbsp_error *error)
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
    if (arguments->operand_count < command->min_operands)
        return mbsp_fail(error, MBSP_EINVALID, "expected %s", command->operand_names);
    if (arguments->operand_count > command->max_operands)
        return mbsp_fail(error, MBSP_EINVALID, "did not expect \"%s\"",
                         arguments->operands[command->max_operands]);
    if (command->operand_choices && arguments->operand_count > 0 &&
        !mbsp_is_one_of(arguments->operands[0], command->operand_choices))
        return mbsp_fail(error, MBSP_EINVALID, "expected %s, not \"%s\"", command->operand_choices,
                         arguments->operands[0]);
    return arguments->flags.kind_count == 0 ||
           check_kind(&arguments->flags, arguments->operands[0], error);
}

bool mbsp_arguments_parse(struct mbsp_arguments *arguments, const struct mbsp_command *command,
                          int word_count, char **words, struct mbsp_error *error)
{
    *arguments = (struct mbsp_arguments){.command = command, .operands = words};
    mbsp_command_collect_flags(command, &arguments->flags);
    struct argument_parser parser = {arguments, words, words + word_count, error};
    if (!take_words(&parser))
        return false;
    return arguments->wants_help ||
           (take_variables(arguments, error) && check_operands(arguments, error));
}

static int index_of_flag(const struct mbsp_arguments *arguments, const char *name)
{
    int index = mbsp_flag_set_find(&arguments->flags, name);
    if (index < 0) {
        fprintf(stderr, "mbsp: bug: %s declares no flag --%s\n", arguments->command->name, name);
        abort();
    }
    return index;
}

bool mbsp_flag_given(const struct mbsp_arguments *arguments, const char *name)
{
    return arguments->values[index_of_flag(arguments, name)] != NULL;
}

const char *mbsp_flag_text(const struct mbsp_arguments *arguments, const char *name)
{
    int index = index_of_flag(arguments, name);
    const char *value = arguments->values[index];
    return value ? value : arguments->flags.all[index].default_value;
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
    return value && mbsp_switch_is_on(value);
}

bool mbsp_flag_size(const struct mbsp_arguments *arguments, const char *name, size_t *size,
                    struct mbsp_error *error)
{
    const char *text = mbsp_flag_text(arguments, name);
    double bytes;
    if (!mbsp_size_parse(text, &bytes) || bytes < 1 || bytes > MAX_SIZE)
        return mbsp_fail(error, MBSP_EINVALID,
                         "--%s must be a size such as 4096, 64K, 512M or 2G, not \"%s\"", name,
                         text);
    *size = (size_t)bytes;
    return true;
}
