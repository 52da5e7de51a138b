/* Reads lines "FIELD VALUE", sets each on a new planner, and prints those that libmbsp accepts. A
 * value that reads as a number goes to mbsp_planner_set_number, any other to mbsp_planner_set_text.
 * It is part of library.sh. */
#include "mbsp.h"

#include <stdio.h>
#include <stdlib.h>

static void try_field(const char *field, const char *value)
{
    char *end;
    double number = strtod(value, &end);
    bool is_number = *end == '\0';
    mbsp_planner *planner = mbsp_planner_create();
    if (is_number ? mbsp_planner_set_number(planner, field, number)
                  : mbsp_planner_set_text(planner, field, value))
        printf("%s takes %s %s\n", is_number ? "set_number" : "set_text", field, value);
    mbsp_planner_destroy(planner);
}

int main(void)
{
    char field[64], value[64];
    while (scanf("%63s %63s", field, value) == 2)
        try_field(field, value);
    return EXIT_SUCCESS;
}
