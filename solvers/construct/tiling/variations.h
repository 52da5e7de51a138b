/* The settings that a race tries: some first guesses, and variations of those that did well. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_VARIATIONS_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_VARIATIONS_H

#include "solvers/construct/tiling/settings.h"
#include "solvers/construct/tiling/survey.h"

enum {
    GUESS_COUNT = 11,
    /* The first so many guesses cover every family of DAGs that tilings suit. */
    MAIN_GUESS_COUNT = 6,
};

/* Guesses from the DAG's depth and width and from how many values fit into memory. Those that most
 * often do well come first. Some may be equal. */
void mbsp_guess_settings(const struct survey *survey, struct tiling_settings guesses[GUESS_COUNT]);

/* Changes the settings by the variation with this index, from 0; the most useful come first. The
 * change may be none. Returns false if there is no such variation. */
bool mbsp_vary_settings(const struct survey *survey, int index, struct tiling_settings *settings);

#endif
