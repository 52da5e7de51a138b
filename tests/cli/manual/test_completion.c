/* What the completion script says about each command. tests/e2e/ runs the script in bash. */
#include "cli/manual/completion.h"
#include "cli/manual/sample_commands.h"
#include "support/capture.h"
#include "support/suite.h"

#include <string.h>

static const char *const BRANCHES[] = {
    "  draw)\n"
    "    flags='--output --colour --no-fill --title '\n"
    "    operands='circle '\n"
    "    case $previous in\n"
    "    -o | --output) values='files' ;;\n"
    "    --colour) values='red|blue' ;;\n"
    "    --title) values='any' ;;\n"
    "    esac\n",

    "  erase)\n"
    "    flags='--output --fill '\n"
    "    operands='all|last'\n",

    "  help)\n"
    "    flags=''\n"
    "    operands='draw erase help '\n",
};

START_TEST(a_command_offers_its_flags_their_values_and_its_operands)
{
    capture_begin();
    mbsp_print_completion(SAMPLE_COMMANDS);
    const char *script = capture_end().out;
    ck_assert_msg(strstr(script, BRANCHES[_i]), "%s", script);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_command_offers_its_flags_their_values_and_its_operands, 0,
                        sizeof BRANCHES / sizeof *BRANCHES);
}
