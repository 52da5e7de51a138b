#include "server/dashboard/assets.h"

#include <string.h>

const struct mbsp_asset *mbsp_asset_find(const char *path)
{
    for (const struct mbsp_asset *asset = mbsp_assets; asset->path; asset++)
        if (strcmp(asset->path, path) == 0)
            return asset;
    return NULL;
}
