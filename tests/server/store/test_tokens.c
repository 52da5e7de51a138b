/* Adding, finding, revoking and listing access tokens. */
#include "server/store/fixture.h"
#include "server/store/tokens.h"

#include <math.h>
#include <stdlib.h>

static const unsigned char FIRST_HASH[MBSP_HASH_SIZE] = {1}, SECOND_HASH[MBSP_HASH_SIZE] = {2};

START_TEST(tokens_work_until_revoked_and_leave_a_trace)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct mbsp_token token;
    bool any;
    ck_assert(mbsp_store_has_tokens(store, &any, &error) && !any);
    assert_done(mbsp_store_add_token(store, "ann", true, FIRST_HASH, &error));
    assert_refused(mbsp_store_add_token(store, "ann", false, SECOND_HASH, &error), MBSP_ECONFLICT);
    assert_refused(mbsp_store_find_token(store, SECOND_HASH, &token, &error), MBSP_ENOTFOUND);
    ck_assert(mbsp_store_find_token(store, FIRST_HASH, &token, &error) && token.admin);
    ck_assert_str_eq(token.name, "ann");

    assert_done(mbsp_store_revoke_token(store, "ann", &error));
    assert_refused(mbsp_store_revoke_token(store, "ann", &error), MBSP_ENOTFOUND);
    assert_refused(mbsp_store_find_token(store, FIRST_HASH, &token, &error), MBSP_ENOTFOUND);
    ck_assert(mbsp_store_has_tokens(store, &any, &error) && any);

    struct mbsp_tokens tokens;
    assert_done(mbsp_store_add_token(store, "ann", false, SECOND_HASH, &error));
    assert_done(mbsp_store_list_tokens(store, &tokens, &error));
    ck_assert(tokens.count == 2 && tokens.at[0].revoked_at > 0 && isnan(tokens.at[1].revoked_at));
    free(tokens.at);
}
END_TEST

void add_tests(TCase *tests)
{
    add_store_fixtures(tests);
    add_engine_test(tests, tokens_work_until_revoked_and_leave_a_trace);
}
