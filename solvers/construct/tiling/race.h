/* The race decides which settings are tried next. It begins with the guesses of variations.h. From
 * then on it varies the most promising settings so far, in a best-first search. Settings lose a
 * little promise with each variation of them that is tried, so that the runners-up get their
 * chance. The race is over when nothing promising is left.
 *
 * The race only keeps the books, and has no lock. Several tilings may be under way at a time. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_RACE_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_RACE_H

#include "solvers/construct/tiling/variations.h"

enum {
    MAX_ENTRANTS = 400,
    NO_ENTRANT = -1,
};

struct entrant {
    struct tiling_settings settings;
    double cost;        /* INFINITY until its tiling is built, or if there is none */
    int next_variation; /* -1 if it is not to be varied any more */
    int variations_tried;
};

struct race {
    const struct survey *survey;
    struct guesses guesses;
    int next_guess;
    struct entrant entrants[MAX_ENTRANTS];
    int entrant_count;
    double best_cost;
    int best_entrant, patience;
};

/* The race ends at the latest once `patience` entrants in a row have not lowered the best cost. */
void mbsp_race_init(struct race *race, const struct survey *survey, int patience);

/* Adds an entrant with settings that are new, and returns its index. Returns NO_ENTRANT if the race
 * is over, unless a tiling that is under way revives it. */
int mbsp_race_next(struct race *race);

/* Records the cost of the entrant's tiling. */
void mbsp_race_record(struct race *race, int entrant, double cost);

#endif
