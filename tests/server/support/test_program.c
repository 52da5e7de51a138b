/* Running another program. */
#include "server/support/program.h"
#include "support/suite.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

START_TEST(input_and_output_may_exceed_a_pipe)
{
    struct mbsp_text input = {0}, output = {0};
    struct mbsp_error error;
    mbsp_text_printf(&input, "%300000d", 1);
    const struct mbsp_program cat = {WORDS("cat"), "cat", .input = &input};
    ck_assert(mbsp_program_run(&cat, &output, &error));
    ck_assert(strcmp(output.data, input.data) == 0);
    mbsp_text_release(&input);
    mbsp_text_release(&output);
}
END_TEST

static void check_failure(struct mbsp_program program, enum mbsp_code code, const char *message)
{
    struct mbsp_text output = {0};
    struct mbsp_error error;
    ck_assert(!mbsp_program_run(&program, &output, &error));
    ck_assert_int_eq(error.code, code);
    assert_contains(error.text, message);
    mbsp_text_release(&output);
}

START_TEST(each_failure_is_named)
{
    check_failure((struct mbsp_program){WORDS("false"), .title = "it"}, MBSP_EIO, "it failed");
    check_failure((struct mbsp_program){WORDS("/no/such"), .title = "it"}, MBSP_EIO,
                  "cannot run /no/such: No such file");
    check_failure((struct mbsp_program){WORDS("sleep", "1000"), "it", .seconds = 0.02},
                  MBSP_ETOOLARGE, "it took over 0.02 s");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, input_and_output_may_exceed_a_pipe);
    tcase_add_test(tests, each_failure_is_named);
}
