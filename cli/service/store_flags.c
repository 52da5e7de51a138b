#include "cli/service/store_flags.h"

const struct mbsp_flag mbsp_store_flags[] = {
    {.name = "data",
     .type = MBSP_FLAG_PATH,
     .value_name = "DIR",
     .default_value = "mbsp-data",
     .from_environment = true,
     .help = "the folder of the SQLite store",
     .heading = "Store"},
    {.name = "database",
     .value_name = "URL",
     .from_environment = true,
     .help = "use this PostgreSQL database instead, as in postgres://user@host/name"},
    {0},
};

struct mbsp_store_config mbsp_store_config_from_flags(const struct mbsp_arguments *arguments)
{
    return (struct mbsp_store_config){.data = mbsp_flag_text(arguments, "data"),
                                      .database = mbsp_flag_text(arguments, "database")};
}
