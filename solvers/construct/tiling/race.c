#include "solvers/construct/tiling/race.h"

#include <math.h>
#include <string.h>

/* handicapped cost = cost * (1 + HANDICAP * variations tried) */
static const double HANDICAP = 0.02;

/* Settings are promising while their handicapped cost is below this many times the best cost. */
static const double PROMISING_RATIO = 1.8;

void mbsp_race_init(struct race *race, const struct survey *survey, int patience)
{
    *race = (struct race){.survey = survey, .best_cost = INFINITY, .patience = patience};
    mbsp_guess_settings(survey, &race->guesses);
}

static bool is_new(const struct race *race, const struct tiling_settings *settings)
{
    for (int i = 0; i < race->entrant_count; i++)
        if (memcmp(race->entrants[i].settings.of, settings->of, sizeof settings->of) == 0)
            return false;
    return true;
}

static int enter(struct race *race, struct tiling_settings settings)
{
    race->entrants[race->entrant_count] = (struct entrant){.settings = settings, .cost = INFINITY};
    return race->entrant_count++;
}

/* Returns NULL if none is promising. */
static struct entrant *most_promising(struct race *race)
{
    struct entrant *best = NULL;
    double least = PROMISING_RATIO * race->best_cost;
    for (struct entrant *each = race->entrants; each < race->entrants + race->entrant_count;
         each++) {
        double handicapped = each->cost * (1 + HANDICAP * each->variations_tried);
        if (each->next_variation >= 0 && handicapped < least) {
            least = handicapped;
            best = each;
        }
    }
    return best;
}

int mbsp_race_next(struct race *race)
{
    if (race->entrant_count == MAX_ENTRANTS ||
        race->entrant_count - race->best_entrant > race->patience)
        return NO_ENTRANT;
    while (race->next_guess < race->guesses.count)
        if (is_new(race, &race->guesses.at[race->next_guess++]))
            return enter(race, race->guesses.at[race->next_guess - 1]);

    for (struct entrant *parent; (parent = most_promising(race));) {
        struct tiling_settings settings = parent->settings;
        if (!mbsp_vary_settings(race->survey, parent->next_variation++, &settings)) {
            parent->next_variation = -1;
        } else if (is_new(race, &settings)) {
            parent->variations_tried++;
            return enter(race, settings);
        }
    }
    return NO_ENTRANT;
}

/* Settings with the same cost as earlier ones most likely gave the same tiling, and are not varied
 * too. */
void mbsp_race_record(struct race *race, int entrant, double cost)
{
    assert(entrant >= 0 && entrant < race->entrant_count);
    for (int i = 0; i < race->entrant_count; i++)
        if (race->entrants[i].cost == cost)
            race->entrants[entrant].next_variation = -1;
    race->entrants[entrant].cost = cost;
    if (cost < race->best_cost) {
        race->best_cost = cost;
        race->best_entrant = entrant;
    }
}
