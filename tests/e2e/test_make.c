/* A real GNU make builds with the makefile that mbsp writes from make2graph's graph. */
#include "e2e/scratch.h"
#include "e2e/terminal.h"

#include <stdio.h>

/* Every recipe appends its target and its prerequisites to the file "ran". */
static const char MAKEFILE[] = "app: a.o b$$1.o c.o\n\t@echo '$@ $^' >>ran && touch '$@'\n"
                               "%.o: %.c\n\t@echo '$@ $^' >>ran && touch '$@'\n"
                               "other:\n\t@echo other >>ran\n";

#define MAKE(...)                                                                      \
    (remove("ran"),                                                                    \
     EXPECT(0, "MAKEFLAGS=", "make", "-f", "order.mk", "-f", "Makefile", __VA_ARGS__), \
     file_text("ran"))

static void set_up(void)
{
    enter_folder();
    write_file("Makefile", MAKEFILE);
    EXPECT(0, "touch", "a.c", "b$1.c", "c.c");
    write_file("graph.dot",
               EXPECT(0, "MAKEFLAGS=", "LC_ALL=C", "sh", "-c", "make -Bnd | make2graph").out);
}

/* The targets of the schedule's computes, in its order, from the CSV's column of labels. */
static const char *scheduled_targets(void)
{
    write_file("schedule.csv", EXPECT(0, MBSP, "solve", "graph.dot", "--processors=1", "--labels",
                                      "--solver=baseline", "--output-format=csv")
                                   .out);
    return EXPECT(0, "sh", "-c", "grep ,compute, schedule.csv | cut -d '\"' -f 4").out;
}

START_TEST(make_builds_the_default_goal_in_the_schedules_order)
{
    EXPECT(0, MBSP, "solve", "graph.dot", "--processors=1", "--solver=baseline", "-o", "order.mk");
    assert_contains(MAKE("-j1"), "\napp a.o b$1.o c.o\n");
    const char *built = EXPECT(0, "cut", "-d", " ", "-f", "1", "ran").out;
    ck_assert_str_eq(built, scheduled_targets());
    ck_assert_int_eq(occurrences(built, "\n"), 4);
    EXPECT(0, "MAKEFLAGS=", "make", "--question");
}
END_TEST

START_TEST(with_real_times_a_processors_targets_wait_for_each_other)
{
    write_file("graph.dot", "digraph { \"c.o\" [compute=3]; {\"c.o\" \"b$1.o\" \"a.o\"} -> app }");
    const char *order = EXPECT(0, MBSP, "solve", "graph.dot", "--processors=1", "--sources=compute",
                               "--solver=baseline", "--output-format=order")
                            .out;
    EXPECT(0, MBSP, "solve", "graph.dot", "--processors=1", "--sources=compute",
           "--solver=baseline", "-o", "order.mk");
    MAKE("-j4");
    ck_assert_str_eq(EXPECT(0, "cut", "-d", " ", "-f", "1", "ran").out, order);
    ck_assert_int_eq(occurrences(file_text("order.mk"), ": | "), 4 + 3);
}
END_TEST

START_TEST(a_named_goal_builds_no_more_than_before)
{
    EXPECT(0, MBSP, "solve", "graph.dot", "--processors=1", "--solver=baseline", "-o", "order.mk");
    ck_assert_str_eq(MAKE("a.o"), "a.o a.c\n");
    remove("a.o");
    ck_assert_str_eq(MAKE("c.o"), "c.o c.c\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, leave_folder);
    tcase_add_test(tests, make_builds_the_default_goal_in_the_schedules_order);
    tcase_add_test(tests, with_real_times_a_processors_targets_wait_for_each_other);
    tcase_add_test(tests, a_named_goal_builds_no_more_than_before);
}
