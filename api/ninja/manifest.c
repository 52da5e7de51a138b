#include "api/ninja/manifest.h"

#include "core/array.h"

#include <string.h>

void mbsp_ninja_canonical_path(const char *path, struct mbsp_text *canonical)
{
    mbsp_text_clear(canonical);
    mbsp_text_put(canonical, *path == '/' ? "/" : "");
    size_t root = canonical->length;
    int removable = 0; /* the components so far that a ".." would undo */
    for (size_t length; *(path += strspn(path, "/")) && !canonical->out_of_memory; path += length) {
        length = strcspn(path, "/");
        bool is_parent = length == 2 && strncmp(path, "..", length) == 0;
        if (is_parent && removable > 0) {
            char *slash = strrchr(canonical->data + root, '/');
            canonical->length = slash ? (size_t)(slash - canonical->data) : root;
            canonical->data[canonical->length] = '\0';
            removable--;
        } else if (length > 1 || *path != '.') {
            mbsp_text_put(canonical, canonical->length > root ? "/" : "");
            mbsp_text_append(canonical, path, length);
            removable += !is_parent;
        }
    }
    mbsp_text_put(canonical, canonical->length == 0 ? "." : "");
}

int mbsp_ninja_producer(const struct mbsp_ninja_manifest *manifest, const char *path)
{
    int file = mbsp_names_find(&manifest->files, path);
    return file < 0 ? MBSP_NINJA_NONE : manifest->producers[file];
}

bool mbsp_ninja_mark_needed(const struct mbsp_ninja_manifest *manifest, int build, bool *needed)
{
    if (build == MBSP_NINJA_NONE || needed[build])
        return true;
    int *stack = mbsp_array(manifest->builds.count, sizeof *stack), height = 0;
    if (!stack)
        return false;
    needed[stack[height++] = build] = true;
    while (height > 0) {
        const size_t *starts = manifest->builds.at[stack[--height]].starts;
        for (size_t i = starts[MBSP_NINJA_INPUTS]; i < starts[MBSP_NINJA_VALIDATIONS]; i++) {
            int producer = manifest->producers[manifest->paths.at[i].file];
            if (producer != MBSP_NINJA_NONE && !needed[producer])
                needed[stack[height++] = producer] = true;
        }
    }
    free(stack);
    return true;
}

void mbsp_ninja_manifest_release(struct mbsp_ninja_manifest *manifest)
{
    mbsp_names_release(&manifest->strings);
    mbsp_names_release(&manifest->files);
    mbsp_names_release(&manifest->definition_keys);
    free(manifest->builds.at);
    free(manifest->rules.at);
    free(manifest->pools.at);
    free(manifest->defaults.at);
    free(manifest->bindings.at);
    free(manifest->paths.at);
    free(manifest->producers);
    free(manifest->parent_scopes.at);
    free(manifest->definitions.at);
    free(manifest->sources.at);
    *manifest = (struct mbsp_ninja_manifest){0};
}
