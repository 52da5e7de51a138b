#include "core/labels.h"

#include "core/array.h"

bool mbsp_labels_set(struct mbsp_labels *labels, int node, const char *label)
{
    assert(node >= 0);
    if (!*label)
        return true;
    int text = mbsp_names_intern(&labels->texts, label);
    if (text < 0 ||
        !mbsp_reserve(&labels->text_of, &labels->capacity, (size_t)node + 1, sizeof(int)))
        return false;
    while (labels->count <= (size_t)node)
        labels->text_of[labels->count++] = -1;
    labels->text_of[node] = text;
    return true;
}

const char *mbsp_labels_get(const struct mbsp_labels *labels, int node)
{
    assert(node >= 0);
    int text = (size_t)node < labels->count ? labels->text_of[node] : -1;
    return text >= 0 ? mbsp_names_get(&labels->texts, text) : NULL;
}

void mbsp_labels_release(struct mbsp_labels *labels)
{
    mbsp_names_release(&labels->texts);
    free(labels->text_of);
    *labels = (struct mbsp_labels){0};
}
