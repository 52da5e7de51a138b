/* Numbers as people read them, in summaries, reports and pictures. NAN is always shown as "-". */
#ifndef MBSP_API_DISPLAY_H
#define MBSP_API_DISPLAY_H

#include "core/annotations.h"

/* A short string that is returned by value, so that it needs no buffer and no freeing. Unless the
 * struct is assigned to a variable, `text` lasts only to the end of the expression:
 *
 *     printf("cost %s", mbsp_display_number(cost).text);
 */
struct mbsp_display_text {
    char text[32];
};

/* A whole number with up to 16 digits in full, any other with 7 significant digits. */
struct mbsp_display_text mbsp_display_number(double number);

/* 0.125 is "12.5%". */
struct mbsp_display_text mbsp_display_percent(double fraction);

/* A time with three significant digits, in the unit that suits it: 10,812 ms is "10.8 s". Without a
 * unit it is a plain number. */
struct mbsp_display_text mbsp_display_time(double time, enum mbsp_time_unit unit);

/* Likewise a size: 23,000,000 bytes are "23 MB". A size that was evidently chosen in powers of
 * 1,024 is shown in them: 65,536 bytes are "64 KiB". */
struct mbsp_display_text mbsp_display_size(double size, enum mbsp_size_unit unit);

/* The length of the unit, which must not be MBSP_NO_TIME_UNIT. */
double mbsp_nanoseconds_per(enum mbsp_time_unit unit);

/* Rounds away what summing leaves in the last digits, so that 0.1 + 0.2 is written as 0.3. A whole
 * number stays as it is, and any other keeps 12 significant digits. */
double mbsp_without_noise(double number);

#endif
