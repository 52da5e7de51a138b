#include "api/import/annotations.h"

static void read_unit(struct mbsp_import *import, struct mbsp_json dag, enum mbsp_field_key key)
{
    const struct mbsp_field *field = &mbsp_fields[key];
    struct mbsp_setting before = import->settings.of[key];
    struct mbsp_error refusal;
    if (mbsp_settings_read(&import->settings, key, mbsp_json_get(dag, field->name), &refusal))
        return;
    import->settings.of[key] = before;
    mbsp_import_warn(import, "%s, so it was ignored", refusal.text);
}

static bool parse_measured(struct mbsp_json measured, struct mbsp_measured_run *run)
{
    struct mbsp_json stated = mbsp_json_get(measured, "processors");
    double processors = 0;
    if (mbsp_json_exists(stated) &&
        !(mbsp_json_number(stated, &processors) &&
          mbsp_field_allows(&mbsp_fields[MBSP_KEY_processors], processors)))
        return false;
    run->processors = (int)processors;
    return mbsp_json_number(mbsp_json_get(measured, "cost"), &run->cost);
}

void mbsp_annotations_read(struct mbsp_import *import, struct mbsp_json dag)
{
    read_unit(import, dag, MBSP_KEY_time_unit);
    read_unit(import, dag, MBSP_KEY_size_unit);
    struct mbsp_json measured = mbsp_json_get(dag, "measured");
    struct mbsp_measured_run run;
    if (mbsp_json_exists(measured) &&
        !(parse_measured(measured, &run) && mbsp_import_set_measured(import, run)))
        mbsp_import_warn(import, "measured must be like {\"cost\": 12.5, \"processors\": 4}, with "
                                 "a cost above 0, so it was ignored");
}
