/* What the SVG pictures share: the opening with its heading, users' text, and an axis's ticks. */
#ifndef MBSP_API_EXPORT_SVG_PARTS_H
#define MBSP_API_EXPORT_SVG_PARTS_H

#include "api/text.h"

enum {
    MBSP_SVG_MARGIN = 60 /* pixels to the left of the heading */
};

/* Opens the SVG element with a white background, and writes "NAME: RESULT" as its heading. */
void mbsp_svg_begin(struct mbsp_text *text, int width, int height, const char *name,
                    const char *result);

/* Writes a string as XML text of at most `limit` characters, of which the last is an ellipsis if
 * the string is cut. Control characters, invalid UTF-8, U+FFFE and U+FFFF are replaced, since XML
 * forbids them. */
void mbsp_svg_text(struct mbsp_text *text, const char *string, size_t limit);

/* The distance between the ticks of an axis from 0 to `end`: 1, 2 or 5 times a power of ten, which
 * gives five to twelve intervals. It is not above 0 if `end` is too small for any ticks. */
double mbsp_svg_tick_step(double end);

#endif
