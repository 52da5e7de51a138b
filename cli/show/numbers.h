/* Numbers as the summary, the progress line and the list of jobs show them. */
#ifndef MBSP_CLI_SHOW_NUMBERS_H
#define MBSP_CLI_SHOW_NUMBERS_H

/* A short string that is returned by value, so that it needs no buffer and no freeing. Unless the
 * struct is assigned to a variable, `text` lasts only to the end of the expression:
 *
 *     printf("cost %s", mbsp_display_number(cost).text);
 */
struct mbsp_display_text {
    char text[32];
};

/* A whole number with up to 16 digits in full, any other with 7 significant digits. NAN is "-". */
struct mbsp_display_text mbsp_display_number(double number);

/* 0.125 is "12.5%", and NAN is "-". */
struct mbsp_display_text mbsp_display_percent(double fraction);

/* The fraction of the baseline's cost that a schedule saves: 1 - cost / baseline_cost. It is 0 if
 * the baseline costs nothing. */
double mbsp_gain(double cost, double baseline_cost);

#endif
