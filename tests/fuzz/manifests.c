/* The fuzz target for Ninja manifests. A manifest that is accepted must give a copy that is
 * accepted too, and that still builds every file. */
#include "api/ninja/parse.h"
#include "api/ninja/reorder.h"
#include "targets.h"

#include <string.h>

enum {
    /* Each line can double a variable's value, so longer inputs can ask for any amount of memory.
     */
    MAX_VARIABLES = 24
};

struct bytes {
    const char *at;
    size_t length;
};

static bool read_file(void *context, const char *path, struct mbsp_text *contents,
                      struct mbsp_error *error)
{
    struct bytes *top = context;
    if (strcmp(path, "build.ninja") == 0 && top->at)
        mbsp_text_append(contents, top->at, top->length);
    else
        mbsp_text_put(contents, "v = inner\nrule r\n  command = $v\nbuild inner$v: r\n");
    top->at = NULL; /* so that it cannot include itself */
    return mbsp_text_check(contents, error);
}

static bool read_manifest(struct bytes bytes, struct mbsp_ninja_manifest *manifest,
                          struct mbsp_error *error)
{
    return mbsp_ninja_manifest_read(manifest, (struct mbsp_ninja_file_reader){read_file, &bytes},
                                    error);
}

static void require_sound_copy(const struct mbsp_ninja_manifest *manifest)
{
    struct mbsp_text order = {0}, copy = {0};
    struct mbsp_ninja_manifest again;
    struct mbsp_error error;
    mbsp_text_put(&order, "");
    for (int file = manifest->files.count; file-- > 0;)
        if (manifest->producers[file] != MBSP_NINJA_NONE &&
            !strchr(mbsp_names_get(&manifest->files, file), '\n'))
            mbsp_text_printf(&order, "%s\n", mbsp_names_get(&manifest->files, file));
    require(mbsp_ninja_reorder(&copy, manifest, &(struct mbsp_ninja_order){order.data, NULL, "/b"},
                               &error),
            "a manifest can be copied");
    require(read_manifest((struct bytes){copy.data, copy.length}, &again, &error),
            "a copy can be read");
    for (int file = 0; file < manifest->files.count; file++)
        require(manifest->producers[file] == MBSP_NINJA_NONE ||
                    mbsp_ninja_producer(&again, mbsp_names_get(&manifest->files, file)) !=
                        MBSP_NINJA_NONE,
                "a copy builds the same files");
    mbsp_ninja_manifest_release(&again);
    mbsp_text_release(&order);
    mbsp_text_release(&copy);
}

bool fuzz_manifest(const char *bytes, size_t length)
{
    int variables = 0;
    for (size_t i = 0; i < length; i++)
        variables += bytes[i] == '$';
    if (variables > MAX_VARIABLES)
        return false;
    struct mbsp_ninja_manifest manifest;
    struct mbsp_error error;
    bool accepted = read_manifest((struct bytes){bytes, length}, &manifest, &error);
    if (accepted)
        require_sound_copy(&manifest);
    else
        require_clear_refusal(&error);
    mbsp_ninja_manifest_release(&manifest);
    return accepted;
}
