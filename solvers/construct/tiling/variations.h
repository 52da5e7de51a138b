/* The settings that a race tries: some first guesses, and variations of those that did well. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_VARIATIONS_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_VARIATIONS_H

#include "solvers/construct/tiling/settings.h"
#include "solvers/construct/tiling/survey.h"

/* A team is a choice of the types that get blocks. A machine with several types has three: the
 * type that could do most work, all types, and the second type. Any other machine has one. */
enum {
    MAX_TEAMS = 3,
    GUESSES_PER_TEAM = 11,
    MAIN_GUESSES_PER_TEAM = 6,
};

struct guesses {
    struct tiling_settings at[MAX_TEAMS * GUESSES_PER_TEAM];
    int count;
    int main_count; /* the first so many cover every family of DAGs that tilings suit */
};

/* Guesses from the DAG's depth and width and from how many values fit into memory. Those that most
 * often do well come first. Some may be equal. */
void mbsp_guess_settings(const struct survey *survey, struct guesses *guesses);

/* Changes the settings by the variation with this index, from 0; the most useful come first. The
 * change may be none. Returns false if there is no such variation. */
bool mbsp_vary_settings(const struct survey *survey, int index, struct tiling_settings *settings);

#endif
