#include "api/ninja/reorder.h"

#include "api/ninja/guard.h"
#include "api/words.h"
#include "core/allocations.h"

enum {
    /* Each rung's path is three bytes longer than the last, and must stay below PATH_MAX. If there
     * are more commands, several share a rung. */
    MAX_RUNGS = 1000
};

/* The latest rung. */
#define RUNG "${" MBSP_NINJA_PREFIX "rung}"

struct copy {
    const struct mbsp_ninja_manifest *manifest;
    struct mbsp_ninja_writer writer;
    int *ranked; /* the commands that the order names, in that order */
    size_t ranked_count;
    bool *is_ranked, *regenerates; /* per build */

    /* The ladder counts only if Ninja is asked for its top. With one target, that target's build
     * waits for the top. With several, the top becomes a default target. */
    int goal;          /* that one build, or MBSP_NINJA_NONE */
    bool *is_wanted;   /* per build: the targets need it, so the ladder may */
    size_t rung_count; /* that have been written */
};

static bool is_command(const struct copy *copy, size_t build)
{
    return copy->manifest->builds.at[build].rule != MBSP_NINJA_NONE;
}

static bool rank_commands(struct copy *copy, const char *lines, struct mbsp_error *error)
{
    struct mbsp_text path = {0};
    bool fits = !*lines;
    for (; *lines && !path.out_of_memory; lines = mbsp_next_line(lines)) {
        path.length = 0;
        mbsp_text_append(&path, lines, strcspn(lines, "\n"));
        int build =
            path.out_of_memory ? MBSP_NINJA_NONE : mbsp_ninja_producer(copy->manifest, path.data);
        fits |= build != MBSP_NINJA_NONE;
        if (build != MBSP_NINJA_NONE && is_command(copy, (size_t)build) && !copy->is_ranked[build])
            copy->is_ranked[copy->ranked[copy->ranked_count++] = build] = true;
    }
    bool ok = mbsp_text_check(&path, error);
    mbsp_text_release(&path);
    return ok && (fits || mbsp_fail(error, MBSP_EINVALID,
                                    "the schedule is of another build: none of its nodes is an "
                                    "output of build.ninja"));
}

/* Without default targets, Ninja builds everything. Returns false when out of memory. */
static bool find_wanted(struct copy *copy, const char *target)
{
    const struct mbsp_ninja_manifest *manifest = copy->manifest;
    struct mbsp_text path = {0};
    mbsp_ninja_canonical_path(target ? target : "", &path);
    bool ok = !path.out_of_memory;
    copy->goal = ok && target ? mbsp_ninja_producer(manifest, path.data) : MBSP_NINJA_NONE;
    mbsp_text_release(&path);
    if (copy->goal == MBSP_NINJA_NONE && manifest->defaults.count == 1)
        copy->goal = manifest->producers[manifest->defaults.at[0].file];
    if (copy->goal != MBSP_NINJA_NONE)
        return ok && mbsp_ninja_mark_needed(manifest, copy->goal, copy->is_wanted);

    for (size_t i = 0; ok && i < manifest->defaults.count; i++)
        ok = mbsp_ninja_mark_needed(manifest, manifest->producers[manifest->defaults.at[i].file],
                                    copy->is_wanted);
    for (size_t build = 0; build < manifest->builds.count; build++)
        copy->is_wanted[build] |= manifest->defaults.count == 0;
    return ok;
}

/* Writes the rung for the ranked commands from `first` to before `end`, unless none is wanted. */
static void write_rung(struct copy *copy, size_t first, size_t end)
{
    const struct mbsp_ninja_manifest *manifest = copy->manifest;
    struct mbsp_text *text = copy->writer.text;
    bool has_begun = false;
    for (const int *build = copy->ranked + first; build < copy->ranked + end; build++) {
        if (!copy->is_wanted[*build] || *build == copy->goal)
            continue;
        if (!has_begun)
            mbsp_text_printf(text, "build " RUNG "/..: " MBSP_NINJA_PREFIX "rung ||%s",
                             copy->rung_count++ > 0 ? " " RUNG : "");
        has_begun = true;
        struct mbsp_ninja_path output = manifest->paths.at[manifest->builds.at[*build].starts[0]];
        mbsp_text_put(text, " ");
        mbsp_ninja_put_path(text, mbsp_ninja_string(manifest, output.text));
    }
    if (has_begun)
        mbsp_text_put(text, "\n" MBSP_NINJA_PREFIX "rung = " RUNG "/..\n");
}

/* A generator's outputs need no entry in the log to be up to date, and are not cleaned. */
static void write_ladder(struct copy *copy)
{
    mbsp_text_put(
        copy->writer.text,
        "\n# Ninja 1.12 and later first start what the longest chain follows. These steps "
        "never run.\n"
        "rule " MBSP_NINJA_PREFIX "rung\n  command = :\n  generator = 1\n" MBSP_NINJA_PREFIX
        "rung = " MBSP_NINJA_ROOT "\n");
    size_t count = copy->ranked_count, rungs = count < MAX_RUNGS ? count : MAX_RUNGS;
    for (size_t rung = 0; rung < rungs; rung++)
        write_rung(copy, rung * count / rungs, (rung + 1) * count / rungs);
}

static void write_build(struct copy *copy, size_t build)
{
    const char *check = !is_command(copy, build)   ? ""
                        : copy->regenerates[build] ? " " MBSP_NINJA_EARLY_CHECK
                                                   : " " MBSP_NINJA_CHECK;
    char order_only[64];
    snprintf(order_only, sizeof order_only, "%s%s", check,
             (int)build == copy->goal && copy->rung_count > 0 ? " " RUNG : "");
    mbsp_ninja_write_build(&copy->writer, build, order_only);
}

/* Phony builds wait in Ninja's queue like commands. They go first, so that they hold up nothing. */
static void write_builds(struct copy *copy)
{
    size_t count = copy->manifest->builds.count;
    mbsp_text_put(copy->writer.text, "\n# Ninja 1.11 and earlier go by the order of these.\n");
    for (size_t build = 0; build < count; build++)
        if (!is_command(copy, build))
            write_build(copy, build);
    for (size_t rank = 0; rank < copy->ranked_count; rank++)
        write_build(copy, (size_t)copy->ranked[rank]);
    for (size_t build = 0; build < count; build++)
        if (is_command(copy, build) && !copy->is_ranked[build])
            write_build(copy, build);
}

static void write_defaults(const struct copy *copy)
{
    const struct mbsp_ninja_manifest *manifest = copy->manifest;
    struct mbsp_text *text = copy->writer.text;
    for (size_t i = 0; i < manifest->defaults.count; i++) {
        mbsp_text_put(text, "default ");
        mbsp_ninja_put_path(text, mbsp_ninja_string(manifest, manifest->defaults.at[i].text));
        mbsp_text_put(text, "\n");
    }
    if (copy->goal == MBSP_NINJA_NONE && manifest->defaults.count > 0 && copy->rung_count > 0)
        mbsp_text_put(text, "default " RUNG "\n");
}

static bool write_copy(struct mbsp_text *text, struct copy *copy,
                       const struct mbsp_ninja_order *order)
{
    mbsp_text_put(text, "# Written by mbsp: the commands of build.ninja, in a schedule's order.\n"
                        "# In the build folder, run: ninja -f THIS_FILE\n");
    if (!find_wanted(copy, order->target) ||
        !mbsp_ninja_writer_begin(&copy->writer, text, copy->manifest) ||
        !mbsp_ninja_write_guard(text, copy->manifest, order->folder, copy->regenerates))
        return false;
    write_ladder(copy);
    write_builds(copy);
    write_defaults(copy);
    return !text->out_of_memory;
}

bool mbsp_ninja_reorder(struct mbsp_text *text, const struct mbsp_ninja_manifest *manifest,
                        const struct mbsp_ninja_order *order, struct mbsp_error *error)
{
    size_t builds = manifest->builds.count;
    struct mbsp_allocations arrays = {0};
    struct copy copy = {
        .manifest = manifest,
        .ranked = mbsp_allocate(&arrays, builds, sizeof(int)),
        .is_ranked = mbsp_allocate(&arrays, builds, sizeof(bool)),
        .regenerates = mbsp_allocate(&arrays, builds, sizeof(bool)),
        .is_wanted = mbsp_allocate(&arrays, builds, sizeof(bool)),
    };
    bool ok = (!arrays.failed || mbsp_fail_memory(error)) &&
              rank_commands(&copy, order->lines, error) &&
              (write_copy(text, &copy, order) || mbsp_fail_memory(error));
    mbsp_ninja_writer_release(&copy.writer);
    mbsp_allocations_release(&arrays);
    return ok;
}
