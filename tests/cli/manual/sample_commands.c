#include "cli/manual/sample_commands.h"

static const struct mbsp_flag SHARED_FLAGS[] = {
    {.name = "output",
     .letter = 'o',
     .type = MBSP_FLAG_PATH,
     .value_name = "FILE",
     .help = "write here"},
    {0},
};

static const struct mbsp_flag DRAW_FLAGS[] = {
    {.heading = "Style",
     .name = "colour",
     .alias = "color",
     .type = MBSP_FLAG_CHOICE,
     .value_name = "red|blue",
     .default_value = "red",
     .from_environment = true,
     .help = "the colour of every line that the drawing has"},
    {.name = "fill", .type = MBSP_FLAG_SWITCH, .default_value = "true", .help = "fill it"},
    {.name = "title", .help = ".a dot and a \\"},
    {0},
};

static const struct mbsp_flag ERASE_FLAGS[] = {
    {.name = "fill", .type = MBSP_FLAG_SWITCH, .help = "only the filling"},
    {0},
};

static void add_shapes(struct mbsp_flag_set *flags)
{
    mbsp_flag_set_add_kind(flags, (struct mbsp_operand_kind){"circle", "round\nand closed"});
}

static const struct mbsp_command DRAW = {
    .name = "draw",
    .operand_names = "SHAPE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "draw a shape",
    .details = "This sentence is so long that it fills the line right up to its eightieth column "
               "and goes on.\nA second paragraph.",
    .examples = "mbsp draw circle\nmbsp draw circle -o a.svg",
    .flag_tables = {SHARED_FLAGS, DRAW_FLAGS},
    .add_flags = add_shapes,
};

static const struct mbsp_command ERASE = {
    .name = "erase",
    .max_operands = 1,
    .operand_choices = "all|last",
    .summary = "erase shapes",
    .flag_tables = {SHARED_FLAGS, ERASE_FLAGS},
};

static const struct mbsp_command HELP = {.name = "help", .summary = "describe the commands"};

const struct mbsp_command *const SAMPLE_COMMANDS[] = {&DRAW, &ERASE, &HELP, NULL};
