/* Generating, checking and hashing the secrets of tokens. */
#include "server/http/access/secret.h"
#include "server/http/exchanges.h"

#include <sodium.h>

START_TEST(generated_secrets_differ_and_pass_the_check)
{
    struct mbsp_error error;
    char first[MBSP_SECRET_SIZE], second[MBSP_SECRET_SIZE];
    ck_assert(mbsp_secrets_init(&error));
    mbsp_secret_generate(first);
    mbsp_secret_generate(second);
    ck_assert_str_ne(first, second);
    ck_assert_mem_eq(first, "mbsp_", strlen("mbsp_"));
    ck_assert_uint_eq(strlen(first), strlen("mbsp_") + 48);
    ck_assert(mbsp_secret_check(first, &error));
}
END_TEST

static bool allows_length(size_t length)
{
    struct mbsp_error error;
    char secret[2 * MBSP_SECRET_SIZE] = "";
    memset(secret, 'a', length);
    return mbsp_secret_check(secret, &error);
}

START_TEST(a_chosen_secret_must_be_long_and_fit_a_header)
{
    struct mbsp_error error;
    ck_assert(!allows_length(23) && allows_length(24));
    ck_assert(allows_length(255) && !allows_length(256));
    ck_assert(mbsp_secret_check("0123456789abcdefXYZ-._~+/=", &error));
    ck_assert(!mbsp_secret_check("0123456789abcdef0123456789 a", &error));
    ck_assert(!mbsp_secret_check("0123456789abcdef0123456789\r", &error));
}
END_TEST

/* Stores hold these hashes, so another function would lock every user out. */
START_TEST(the_hash_is_blake2b_256)
{
    unsigned char hash[MBSP_HASH_SIZE];
    char hex[2 * MBSP_HASH_SIZE + 1];
    mbsp_secret_hash("abc", hash);
    ck_assert_str_eq(sodium_bin2hex(hex, sizeof hex, hash, sizeof hash),
                     "bddd813c634239723171ef3fee98579b94964e3bb1cb3e427262c8c068d52319");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, generated_secrets_differ_and_pass_the_check);
    tcase_add_test(tests, a_chosen_secret_must_be_long_and_fit_a_header);
    tcase_add_test(tests, the_hash_is_blake2b_256);
}
