#include "diamond.h"

#include "support/jobs.h"

struct diamond diamond;

const char *const ON_TWO_PROCESSORS = "la | la ; cb xa lc | cc sc ; cd sd";

void set_up_diamond(void)
{
    diamond.instance = (struct mbsp_instance){
        .dag = dag_from_text("a:0:1 b:3:2 c:5:1 d:4:3", "a>b a>c b>d c>d", MBSP_SOURCES_LOAD),
        .architecture = MACHINE(2, 6, 2, 10),
    };
}

void tear_down_diamond(void)
{
    mbsp_schedule_release(&diamond.schedule);
    release_instance(&diamond.instance);
}

void use_dag(const char *nodes, const char *edges, double memory)
{
    release_instance(&diamond.instance);
    diamond.instance.dag = dag_from_text(nodes, edges, MBSP_SOURCES_LOAD);
    diamond.instance.architecture.memory = memory;
}

const struct mbsp_schedule *use_schedule(const char *text)
{
    mbsp_schedule_release(&diamond.schedule);
    diamond.schedule = schedule_from_text(diamond.instance.dag, text);
    return &diamond.schedule;
}
