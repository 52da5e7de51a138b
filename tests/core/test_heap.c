/* The order in which entries leave a heap. */
#include "core/heap.h"
#include "core/random.h"
#include "support/suite.h"

START_TEST(the_largest_key_comes_first_and_among_equal_keys_the_lowest_item)
{
    enum {
        ITEMS = 200,
        KEYS = 10
    };
    struct mbsp_heap heap = {0};
    struct mbsp_random random = {1};
    int key_of[ITEMS];
    for (int item = ITEMS - 1; item >= 0; item--) {
        key_of[item] = mbsp_random_below(&random, KEYS);
        ck_assert(mbsp_heap_push(&heap, key_of[item], item));
    }
    for (int key = KEYS - 1; key >= 0; key--)
        for (int item = 0; item < ITEMS; item++)
            if (key_of[item] == key)
                ck_assert_int_eq(mbsp_heap_pop(&heap).item, item);
    ck_assert_uint_eq(heap.count, 0);
    mbsp_heap_release(&heap);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_largest_key_comes_first_and_among_equal_keys_the_lowest_item);
}
