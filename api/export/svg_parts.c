#include "api/export/svg_parts.h"

#include "api/utf8.h"
#include "api/words.h"

#include <math.h>

enum {
    HEADING_CHARACTERS = 60 /* a longer name is cut */
};

void mbsp_svg_text(struct mbsp_text *text, const char *string, size_t limit)
{
    for (int length; *string && limit > 0; string += length ? length : 1, limit--) {
        length = mbsp_utf8_length(string);
        if (limit == 1 && length > 0 && string[length])
            mbsp_text_put(text, "&#8230;");
        else if (length == 0 || (unsigned char)*string < ' ' ||
                 mbsp_starts_with(string, "\xEF\xBF\xBE") ||
                 mbsp_starts_with(string, "\xEF\xBF\xBF"))
            mbsp_text_put(text, MBSP_UTF8_REPLACEMENT);
        else if (strchr("<>&\"'", *string))
            mbsp_text_printf(text, "&#%d;", *string);
        else
            mbsp_text_append(text, string, (size_t)length);
    }
}

void mbsp_svg_begin(struct mbsp_text *text, int width, int height, const char *name,
                    const char *result)
{
    mbsp_text_printf(text,
                     "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                     "viewBox=\"0 0 %d %d\" "
                     "font-family=\"sans-serif\" font-size=\"12\">\n"
                     "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n"
                     "<text x=\"%d\" y=\"24\" font-size=\"16\">",
                     width, height, width, height, MBSP_SVG_MARGIN);
    mbsp_svg_text(text, name, HEADING_CHARACTERS);
    mbsp_text_printf(text, ": %s</text>\n", result);
}

double mbsp_svg_tick_step(double end)
{
    double step = pow(10, floor(log10(end / 5)));
    return step * (end / step > 25 ? 5 : end / step > 12 ? 2 : 1);
}
