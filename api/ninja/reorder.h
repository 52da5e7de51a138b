/* Writes a copy of a Ninja manifest with which Ninja starts its commands in a given order.
 *
 * The order is one of priority: of the commands that are ready, Ninja starts the earliest. No
 * command gets a new dependency on another. So no processor waits when times differ from the last
 * build's, any -j works, and a partial build does no more than before.
 *
 * Ninja 1.11 starts ready commands in the order of the manifest, which the copy has. From 1.12 on,
 * it first starts the command with the longest chain of further commands after it. For that the
 * copy has a ladder: a chain of rungs, each of which follows one command, in the given order. An
 * earlier command then has the longer chain. Ninja counts the rungs but never runs them: their
 * inputs are order-only, and their outputs exist, for each is another spelling of the root folder.
 *
 * guard.h keeps the copy from being used after the project's manifest has changed. */
#ifndef MBSP_API_NINJA_REORDER_H
#define MBSP_API_NINJA_REORDER_H

#include "api/ninja/manifest.h"

struct mbsp_ninja_order {
    /* The commands, one a line, each named by an output. Other lines are passed over, and the
     * commands that it lacks come last. */
    const char *lines;
    const char *target; /* the target that the order was made for, or NULL for the default ones */
    const char *folder; /* the absolute path of the build folder */
};

/* Fails if the order has lines, but none names an output of the manifest. */
bool mbsp_ninja_reorder(struct mbsp_text *text, const struct mbsp_ninja_manifest *manifest,
                        const struct mbsp_ninja_order *order, struct mbsp_error *error);

#endif
