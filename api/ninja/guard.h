/* Keeps a copy of a manifest from running commands that the project no longer has.
 *
 * Every command of the copy waits for a check, which fails unless the project's manifest files
 * still have the checksum that they had when they were copied. A passed check leaves a stamp, so it
 * runs again only when one of those files is newer.
 *
 * A project may regenerate its manifest, as CMake's do. The check depends on the manifest files, so
 * Ninja regenerates them first if it must. The commands that do so cannot wait for that check. They
 * wait for an earlier one, which names the same files by other paths and so does not wait for them.
 */
#ifndef MBSP_API_NINJA_GUARD_H
#define MBSP_API_NINJA_GUARD_H

#include "api/ninja/writer.h"

#define MBSP_NINJA_CHECK "${" MBSP_NINJA_PREFIX "stamp}"
#define MBSP_NINJA_EARLY_CHECK MBSP_NINJA_CHECK "_early"

/* Writes the checks, and sets `regenerates` for each build that the manifest files need. A command
 * must get MBSP_NINJA_EARLY_CHECK as an input if that is set, and MBSP_NINJA_CHECK otherwise.
 * `folder` is the build folder's absolute path. Returns false when out of memory. */
bool mbsp_ninja_write_guard(struct mbsp_text *text, const struct mbsp_ninja_manifest *manifest,
                            const char *folder, bool *regenerates);

#endif
