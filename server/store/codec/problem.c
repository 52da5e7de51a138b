/* Encodes and decodes a job's DAG and its machine's types. In terms of the naturals, integers,
 * reals and texts of bytes.h, each format is the natural that is its version, and then:
 *
 * DAG          natural   enum mbsp_sources
 *              natural   the number of nodes
 *              for each node: text id, natural 1 if the id is an integer, real work, real size
 *              for each node: natural number of parents, then for each the integer (parent - node)
 *              only in version 2, which a DAG has if some node has rules for types:
 *              for each node: natural number of rules, then for each: natural 1 + type (0 for
 *                none), natural 1 if a time follows, real time
 *
 * types        natural   the number of types
 *              for each type: text name, natural count, real speed, real memory */
#include "core/array.h"
#include "core/dag_builder.h"
#include "server/store/codec/codec.h"
#include "server/store/codec/framing.h"

#include <math.h>

enum {
    DAG_WITH_RULES_VERSION = 2
};

static void put_rules(struct mbsp_bytes *bytes, const struct mbsp_node_types *rules, int node)
{
    if (!mbsp_node_has_rules(rules, node)) {
        mbsp_bytes_put_natural(bytes, 0);
        return;
    }
    uint64_t allowed = mbsp_node_on(rules, node).allowed;
    mbsp_bytes_put_natural(bytes, allowed ? (uint64_t)__builtin_popcountll(allowed) : 1);
    do {
        int type = allowed ? __builtin_ctzll(allowed) : MBSP_NO_TYPE;
        const double *time = allowed ? mbsp_stated_time(rules, node, type) : NULL;
        mbsp_bytes_put_natural(bytes, (uint64_t)(type - MBSP_NO_TYPE));
        mbsp_bytes_put_natural(bytes, time != NULL);
        if (time)
            mbsp_bytes_put_real(bytes, *time);
        allowed &= allowed - 1;
    } while (allowed);
}

void mbsp_encode_dag(struct mbsp_bytes *bytes, const struct mbsp_dag *dag, const double *work)
{
    mbsp_bytes_put_natural(bytes, dag->on.of ? DAG_WITH_RULES_VERSION : FORMAT_VERSION);
    mbsp_bytes_put_natural(bytes, dag->sources);
    mbsp_bytes_put_natural(bytes, (uint64_t)dag->node_count);
    for (int node = 0; node < dag->node_count; node++) {
        mbsp_bytes_put_text(bytes, mbsp_dag_id(dag, node));
        mbsp_bytes_put_natural(bytes, dag->integer_id[node]);
        mbsp_bytes_put_real(bytes, work[node]);
        mbsp_bytes_put_real(bytes, dag->size[node]);
    }
    for (int node = 0; node < dag->node_count; node++) {
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        mbsp_bytes_put_natural(bytes, (uint64_t)parents.count);
        for (int i = 0; i < parents.count; i++)
            mbsp_bytes_put_integer(bytes, parents.at[i] - node);
    }
    for (int node = 0; dag->on.of && node < dag->node_count; node++)
        put_rules(bytes, &dag->on, node);
}

static bool read_nodes(struct mbsp_byte_reader *reader, struct mbsp_dag_builder *builder,
                       struct mbsp_error *error)
{
    for (size_t left = mbsp_bytes_read_count(reader); left > 0; left--) {
        const char *id = mbsp_bytes_read_text(reader);
        struct mbsp_node_spec node = {.integer_id = mbsp_bytes_read_below(reader, 2)};
        node.work = mbsp_bytes_read_real(reader);
        node.size = mbsp_bytes_read_real(reader);
        if (reader->damaged)
            break;
        if (mbsp_dag_builder_add_node(builder, id, node, error) < 0)
            return false;
    }
    return true;
}

static bool read_edges(struct mbsp_byte_reader *reader, struct mbsp_dag_builder *builder,
                       struct mbsp_error *error)
{
    int node_count = builder->ids.count;
    for (int node = 0; node < node_count; node++)
        for (size_t left = mbsp_bytes_read_count(reader); left > 0 && !reader->damaged; left--)
            if (!mbsp_dag_builder_add_edge(builder, read_node(reader, node, node_count), node,
                                           error))
                return false;
    return true;
}

static bool read_rules(struct mbsp_byte_reader *reader, struct mbsp_dag_builder *builder,
                       struct mbsp_error *error)
{
    for (int node = 0; node < builder->ids.count; node++) {
        for (size_t left = mbsp_bytes_read_count(reader); left > 0 && !reader->damaged; left--) {
            int type = (int)mbsp_bytes_read_below(reader, MBSP_MAX_TYPES + 1) + MBSP_NO_TYPE;
            double time = mbsp_bytes_read_below(reader, 2) ? mbsp_bytes_read_real(reader) : NAN;
            if (!mbsp_dag_builder_add_rule(builder, (struct mbsp_type_rule){node, type, time},
                                           error))
                return false;
        }
    }
    return true;
}

/* Copies the work as it was stored, before finishing the DAG zeroes that of the inputs. */
static bool copy_work(const struct mbsp_dag_builder *builder, double **work,
                      struct mbsp_error *error)
{
    *work = mbsp_array((size_t)builder->ids.count, sizeof **work);
    if (!*work)
        return mbsp_fail_memory(error);
    for (int node = 0; node < builder->ids.count; node++)
        (*work)[node] = builder->nodes[node].work;
    return true;
}

struct mbsp_dag *mbsp_decode_dag(struct mbsp_byte_reader reader, double **work,
                                 struct mbsp_error *error)
{
    struct mbsp_dag_builder builder = {0};
    uint64_t version = mbsp_bytes_read_below(&reader, DAG_WITH_RULES_VERSION + 1);
    reader.damaged |= version < FORMAT_VERSION;
    enum mbsp_sources sources = mbsp_bytes_read_below(&reader, MBSP_SOURCES_COMPUTE + 1);
    if (read_nodes(&reader, &builder, error) && read_edges(&reader, &builder, error) &&
        (version < DAG_WITH_RULES_VERSION || read_rules(&reader, &builder, error)) &&
        check_end(&reader, "graph", error) && copy_work(&builder, work, error))
        return mbsp_dag_builder_finish(&builder, sources, error);
    mbsp_dag_builder_release(&builder);
    return NULL;
}

void mbsp_encode_types(struct mbsp_bytes *bytes, const struct mbsp_architecture *machine)
{
    if (!mbsp_has_types(machine))
        return;
    mbsp_bytes_put_natural(bytes, FORMAT_VERSION);
    mbsp_bytes_put_natural(bytes, (uint64_t)machine->type_count);
    for (int type = 0; type < machine->type_count; type++) {
        mbsp_bytes_put_text(bytes, machine->types[type].name);
        mbsp_bytes_put_natural(bytes, (uint64_t)machine->types[type].count);
        mbsp_bytes_put_real(bytes, machine->types[type].speed);
        mbsp_bytes_put_real(bytes, machine->types[type].memory);
    }
}

bool mbsp_decode_types(struct mbsp_byte_reader reader, struct mbsp_architecture *machine,
                       struct mbsp_error *error)
{
    if (reader.left == 0)
        return true;
    int processors = machine->processors;
    read_version(&reader);
    for (size_t left = mbsp_bytes_read_count(&reader); left > 0 && !reader.damaged; left--) {
        const char *name = mbsp_bytes_read_text(&reader);
        double count = (double)mbsp_bytes_read_below(&reader, MBSP_MAX_PROCESSORS + 1);
        double speed = mbsp_bytes_read_real(&reader);
        double memory = mbsp_bytes_read_real(&reader);
        reader.damaged |=
            memory < 0 || !mbsp_architecture_add_type(machine, name, count, speed, memory, error);
    }
    reader.damaged |= machine->processors != processors;
    return check_end(&reader, "types", error);
}
