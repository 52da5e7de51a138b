#include "api/ninja/guard.h"

#include "api/ninja/scope.h"

#include <inttypes.h>
#include <string.h>

static const char *source_path(const struct mbsp_ninja_manifest *manifest, size_t source)
{
    return mbsp_ninja_string(manifest, manifest->sources.at[source].text);
}

/* The files are listed in a response file, since a project can have too many for one command. */
static void write_rule(struct mbsp_text *text, const struct mbsp_ninja_manifest *manifest)
{
    mbsp_text_printf(text,
                     "rule " MBSP_NINJA_PREFIX "check\n"
                     "  description = Checking that build.ninja is unchanged\n"
                     "  command = if [ \"$$(xargs cat -- <$out.rsp | cksum)\" = '%" PRIu32
                     " %zu' ]; then touch $out; else echo 'build.ninja has changed since mbsp "
                     "wrote this manifest. Write it again, or run plain ninja.'; exit 1; fi\n"
                     "  rspfile = $out.rsp\n"
                     "  rspfile_content =",
                     mbsp_cksum_value(manifest->cksum), manifest->cksum.length);
    /* For xargs, a backslash takes away the meaning of the character after it. */
    for (size_t source = 0; source < manifest->sources.count; source++) {
        mbsp_text_put(text, " ");
        for (const char *c = source_path(manifest, source); *c; c++) {
            mbsp_text_put(text, strchr(" \t\n'\"\\", *c) ? "\\" : "");
            mbsp_ninja_put_value(text, (char[]){*c, '\0'});
        }
    }
    mbsp_text_put(text, "\n");
}

/* With a `folder`, the files are named by way of the root, so that Ninja takes them for others. */
static void put_sources(struct mbsp_text *text, const struct mbsp_ninja_manifest *manifest,
                        const char *folder)
{
    for (size_t source = 0; source < manifest->sources.count; source++) {
        const char *path = source_path(manifest, source);
        mbsp_text_put(text, folder ? " " MBSP_NINJA_ROOT : " ");
        if (folder && *path != '/') {
            mbsp_ninja_put_path(text, folder);
            mbsp_text_put(text, "/");
        }
        mbsp_ninja_put_path(text, path);
    }
}

static void write_check(struct mbsp_text *text, const struct mbsp_ninja_manifest *manifest,
                        const char *stamp, const char *folder)
{
    mbsp_text_printf(text, "build %s: " MBSP_NINJA_PREFIX "check", stamp);
    put_sources(text, manifest, folder);
    mbsp_text_put(text, "\n");
}

bool mbsp_ninja_write_guard(struct mbsp_text *text, const struct mbsp_ninja_manifest *manifest,
                            const char *folder, bool *regenerates)
{
    bool is_generated = false;
    for (size_t source = 0; source < manifest->sources.count; source++) {
        int producer = manifest->producers[manifest->sources.at[source].file];
        is_generated |= producer != MBSP_NINJA_NONE;
        if (!mbsp_ninja_mark_needed(manifest, producer, regenerates))
            return false;
    }
    const char *builddir = mbsp_ninja_top_variable(manifest, "builddir");
    mbsp_text_printf(text,
                     "\n# No command runs unless the project's manifest is still the one that was "
                     "copied.\n" MBSP_NINJA_PREFIX "stamp = %s.mbsp_checked\n",
                     builddir && *builddir ? "$builddir/" : "");
    write_rule(text, manifest);
    write_check(text, manifest, MBSP_NINJA_CHECK, NULL);
    if (is_generated) {
        write_check(text, manifest, MBSP_NINJA_EARLY_CHECK, folder);
        mbsp_text_put(text, "  description = Checking build.ninja before it is regenerated\n");
        /* If the folder has moved, these files are missing, and the early check runs every time. */
        mbsp_text_put(text, "build");
        put_sources(text, manifest, folder);
        mbsp_text_put(text, ": phony\n");
    }
    return true;
}
