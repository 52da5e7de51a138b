/* Writes a makefile for GNU make to read before the project's own. Its default goal has all targets
 * as prerequisites, in the schedule's order, which is the order in which make then tries them.
 *
 * But make looks again at a target that was not ready only after it has started all others. So each
 * processor's targets are also chained: each gets the one before it as an order-only prerequisite,
 * which makes it wait but never causes a rebuild. Chains that rest on made-up times would slow the
 * build, so there are none if all nodes take the same time.
 *
 * All this would pull work into a partial build, so it holds only when no goal is named.
 *
 * A target is a node's label, or else its id. A name that make would not read as that of one plain
 * file is left out, and so is one that an earlier node had. Such a target is built as always. */
#include "api/export/export.h"
#include "api/export/start_order.h"
#include "api/words.h"
#include "core/array.h"

static const char HEAD[] =
    "# Written by mbsp. It orders the build when no goal is named:\n"
    "#     make -j%d -f THIS_FILE -f Makefile\n"
    "# Do not use it if targets must inherit variables from the targets that need them.\n"
    "ifeq ($(MAKECMDGOALS),)\n"
    ".PHONY: mbsp-order\n";

/* A line that begins with one of these words is no rule. */
static const char *const DIRECTIVES[] = {"define",   "endef",    "undefine", "ifdef",  "ifndef",
                                         "ifeq",     "ifneq",    "else",     "endif",  "include",
                                         "-include", "sinclude", "override", "export", "unexport",
                                         "private",  "vpath",    "load",     "-load",  NULL};

/* Special targets such as .PHONY, and suffix rules such as .c.o, begin with a dot and have no
 * folder. The listed characters mean patterns, wildcards, archives, recipes or assignments, and
 * have no escape that works both for a target and for a prerequisite. */
static bool is_plain_file(const char *name)
{
    if (!*name || *name == '~' || (*name == '.' && !strchr(name + strspn(name, "./"), '/')) ||
        strpbrk(name, "%*?[]()\\;=|") || strchr("& ", name[strlen(name) - 1]))
        return false;
    for (const char *c = name; *c; c++)
        if ((unsigned char)*c < ' ')
            return false;
    return !mbsp_is_among(name, DIRECTIVES);
}

static void write_name(struct mbsp_text *text, const char *name)
{
    for (; *name; name++) {
        mbsp_text_put(text, *name == '$' ? "$" : strchr(" :#", *name) ? "\\" : "");
        mbsp_text_append(text, name, 1);
    }
}

/* make drops a leading "./", so two names that differ by that are one target. */
static const char *target_of(const struct mbsp_dag *dag, int node)
{
    const char *name = mbsp_dag_label(dag, node);
    while (mbsp_starts_with(name, "./"))
        name += 1 + strspn(name + 1, "/");
    return name;
}

static bool can_name_all_sinks(const struct mbsp_dag *dag)
{
    for (int node = 0; node < dag->node_count; node++)
        if (mbsp_dag_children(dag, node).count == 0 &&
            (mbsp_dag_is_input(dag, node) || !is_plain_file(target_of(dag, node))))
            return false;
    return dag->node_count > 0;
}

static void write_rule(struct mbsp_text *text, const char *target, const char *prerequisite)
{
    write_name(text, target);
    mbsp_text_put(text, ": | ");
    write_name(text, prerequisite);
    mbsp_text_put(text, "\n");
}

static bool has_real_times(const struct mbsp_instance *instance, struct mbsp_start_order order)
{
    for (int i = 1; i < order.count; i++)
        if (mbsp_compute_time(instance, order.computes[i]->node, MBSP_ANY_PROCESSOR) !=
            mbsp_compute_time(instance, order.computes[0]->node, MBSP_ANY_PROCESSOR))
            return true;
    return false;
}

/* `latest` has a place for each processor's latest target. */
static void write_targets(struct mbsp_text *text, const struct mbsp_instance *instance,
                          struct mbsp_start_order order, const char **latest)
{
    struct mbsp_names targets = {0};
    bool has_chains = has_real_times(instance, order);
    for (int i = 0; i < order.count; i++) {
        const struct mbsp_op *op = order.computes[i];
        const char *target = target_of(instance->dag, op->node);
        if (!is_plain_file(target) || mbsp_names_find(&targets, target) >= 0)
            continue;
        text->out_of_memory |= mbsp_names_intern(&targets, target) < 0;
        write_rule(text, "mbsp-order", target);
        if (has_chains && latest[op->processor])
            write_rule(text, target, latest[op->processor]);
        latest[op->processor] = target;
    }
    mbsp_names_release(&targets);
}

static void write_rules(struct mbsp_text *text, const struct mbsp_report *scheduled,
                        const struct mbsp_timeline *timeline)
{
    struct mbsp_start_order order = mbsp_start_order(text, scheduled, timeline);
    const char **latest = mbsp_array((size_t)timeline->processors, sizeof *latest);
    text->out_of_memory |= !latest;
    mbsp_text_printf(text, HEAD, scheduled->instance->architecture.processors);
    if (latest)
        write_targets(text, scheduled->instance, order, latest);
    /* Unless our goal reaches everything, the project's first target must stay the default one. */
    mbsp_text_put(text, can_name_all_sinks(scheduled->instance->dag)
                            ? "override .DEFAULT_GOAL := mbsp-order\nendif\n"
                            : ".DEFAULT_GOAL :=\nendif\n");
    free(latest);
    free(order.computes);
}

static bool write_make(struct mbsp_text *text, const struct mbsp_report *scheduled,
                       struct mbsp_error *error)
{
    return mbsp_timeline_write(text, scheduled, write_rules, error);
}

const struct mbsp_exporter mbsp_exporter_make = {"make", "text/plain; charset=utf-8", "mk",
                                                 write_make};
