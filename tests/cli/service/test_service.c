/* Configuring a service from its flags, and its stop signals. */
#include "cli/service/service.h"
#include "support/capture.h"
#include "support/command_line.h"
#include "support/folder.h"
#include "support/suite.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static const struct mbsp_command COMMAND = {.name = "worker",
                                            .flag_tables = {mbsp_store_flags, mbsp_service_flags}};

static struct mbsp_service service;
static struct mbsp_error error;

static void configure(const char *line)
{
    clearenv();
    ck_assert(mbsp_service_configure(&service, command_line(&COMMAND, line), &error));
}

START_TEST(by_default_a_service_has_workers_a_data_folder_and_a_text_log)
{
    configure("");
    ck_assert_int_ge(service.queue_config.workers, 1);
    ck_assert(service.store_config.serving);
    ck_assert_str_eq(service.store_config.data, "mbsp-data");
    ck_assert_ptr_null(service.store_config.database);
    ck_assert_int_eq(service.log.format, MBSP_LOG_FORMAT_TEXT);
    ck_assert_int_eq(service.log.least_level, MBSP_LOG_INFO);
}
END_TEST

START_TEST(each_flag_reaches_its_setting)
{
    configure("--workers 0 --lease 2 --yield-after 3 --expire-after 4 --cbc-memory 5K "
              "--log-format json --log-level warning");
    ck_assert_int_eq(service.queue_config.workers, 0);
    ck_assert_double_eq(service.queue_config.lease, 2);
    ck_assert_double_eq(service.queue_config.yield_after, 3);
    ck_assert_double_eq(service.queue_config.expire_after, 4);
    ck_assert_uint_eq(service.queue_config.cbc_memory, 5120);
    ck_assert_int_eq(service.log.format, MBSP_LOG_FORMAT_JSON);
    ck_assert_int_eq(service.log.least_level, MBSP_LOG_WARNING);
    configure("--log-level error");
    ck_assert_int_eq(service.log.least_level, MBSP_LOG_ERROR);
}
END_TEST

START_TEST(a_service_that_failed_to_open_can_be_closed)
{
    configure("--data /dev/null/data");
    ck_assert(!mbsp_service_open(&service, &error));
    mbsp_service_close(&service);
}
END_TEST

START_TEST(a_signal_during_start_up_is_kept_until_the_service_waits)
{
    char folder[64];
    folder_create(folder, sizeof folder);
    ck_assert_int_eq(chdir(folder), 0);
    configure("--workers 1");
    capture_begin();
    ck_assert(mbsp_service_open(&service, &error));
    raise(SIGINT);
    ck_assert(mbsp_service_start_queue(&service, &error));
    mbsp_service_await_stop_signal(&service);
    mbsp_service_close(&service);
    ck_assert_ptr_nonnull(strstr(capture_end().err, " info stopping signal=SIGINT\n"));
    folder_remove(folder);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, by_default_a_service_has_workers_a_data_folder_and_a_text_log);
    tcase_add_test(tests, each_flag_reaches_its_setting);
    tcase_add_test(tests, a_service_that_failed_to_open_can_be_closed);
    tcase_add_test(tests, a_signal_during_start_up_is_kept_until_the_service_waits);
}
