/* The counts of requests, as Prometheus reads them. */
#include "server/http/exchanges.h"
#include "server/http/routes/request_metrics.h"

#define REQUESTS "\nmbsp_http_requests_total"
#define DURATION "\nmbsp_http_request_duration_seconds"

static struct mbsp_request_metrics metrics;
static struct mbsp_text text;

static void set_up(void)
{
    memset(&metrics, 0, sizeof metrics);
}

static void tear_down(void)
{
    mbsp_text_release(&text);
}

#define assert_written(line) ck_assert_msg(strstr(text.data, line "\n"), "missing: %s", line)

START_TEST(requests_are_counted_by_route_and_status)
{
    mbsp_request_metrics_count(&metrics, &mbsp_route_status, 200, 0);
    mbsp_request_metrics_count(&metrics, &mbsp_route_status, 200, 0);
    mbsp_request_metrics_count(&metrics, &mbsp_route_status, 499, 0);
    mbsp_request_metrics_count(&metrics, &mbsp_route_assets, 304, 0);
    mbsp_request_metrics_count(&metrics, NULL, 404, 0);
    mbsp_request_metrics_write(&text, &metrics);
    assert_written("# TYPE mbsp_http_requests_total counter");
    assert_written(REQUESTS "{route=\"status\",code=\"200\"} 2");
    assert_written(REQUESTS "{route=\"status\",code=\"499\"} 1");
    assert_written(REQUESTS "{route=\"assets\",code=\"304\"} 1");
    assert_written(REQUESTS "{route=\"none\",code=\"404\"} 1");
    ck_assert_ptr_null(strstr(text.data, REQUESTS "{route=\"submit\""));
}
END_TEST

START_TEST(a_bucket_counts_all_durations_up_to_its_end)
{
    mbsp_request_metrics_count(&metrics, &mbsp_route_submit, 202, 0.5);
    mbsp_request_metrics_count(&metrics, &mbsp_route_submit, 422, 0.75);
    mbsp_request_metrics_count(&metrics, &mbsp_route_submit, 200, 300);
    mbsp_request_metrics_write(&text, &metrics);
    assert_written("# TYPE mbsp_http_request_duration_seconds histogram");
    assert_written(DURATION "_bucket{route=\"submit\",le=\"0.1\"} 0");
    assert_written(DURATION "_bucket{route=\"submit\",le=\"0.5\"} 1");
    assert_written(DURATION "_bucket{route=\"submit\",le=\"2\"} 2");
    assert_written(DURATION "_bucket{route=\"submit\",le=\"60\"} 2");
    assert_written(DURATION "_bucket{route=\"submit\",le=\"+Inf\"} 3");
    assert_written(DURATION "_sum{route=\"submit\"} 301.250000");
    assert_written(DURATION "_count{route=\"submit\"} 3");
    assert_written(DURATION "_count{route=\"list\"} 0");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, requests_are_counted_by_route_and_status);
    tcase_add_test(tests, a_bucket_counts_all_durations_up_to_its_end);
}
