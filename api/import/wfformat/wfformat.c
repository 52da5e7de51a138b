/* The importer of WfCommons' workflows, in WfFormat 1.0 to 1.6. The version is told from the shape
 * of the JSON. From 1.5 on, the tasks and files are under "specification", the run times are under
 * "execution", and tasks refer to each other by "id". Earlier versions have one list, "tasks" or
 * "jobs", and refer by "name".
 *
 * Each task is a node, whose size is that of all its output files. A file that is read but that no
 * task writes is a node too, a source. The tasks are the first nodes, in the order of their list.
 * That list is read three times, because a task may refer to later ones:
 *
 * 1. Add each task, and note which files it writes.
 * 2. Add the edges, from "parents" and "children" and from the input files.
 * 3. Add up each task's size, once the sizes of all files are known. */
#include "api/import/importers.h"
#include "api/import/tasks.h"
#include "api/import/weights.h"
#include "api/import/wfformat/execution.h"
#include "api/import/wfformat/files.h"
#include "api/json/errors.h"
#include "api/json/id.h"
#include "core/array.h"

#include <math.h>
#include <string.h>

/* The default of g for a workflow with real times and sizes: 100 MB/s. */
static const double SECONDS_PER_BYTE = 1e-8;

struct workflow {
    struct mbsp_import *import;
    struct mbsp_workflow_files files;
    struct mbsp_text scratch; /* for the text of an id */
    const char *id_key;       /* the key by which tasks refer to each other: "id" or "name" */
    int task_count;
    bool has_times; /* some task states its run time */

    int task;              /* the node of the task being read */
    bool lists_parents;    /* that task has the member "parents" */
    int *last_child;       /* for each task, the last task that listed it as a parent, or -1 */
    int undeclared_inputs; /* how many inputs come from a task that is not a listed parent */
};

static bool recognise(const struct mbsp_import *import)
{
    return mbsp_json_exists(mbsp_json_get(mbsp_json_root(&import->json), "workflow"));
}

static bool find_task(struct workflow *workflow, struct mbsp_json reference, int *task)
{
    struct mbsp_import *import = workflow->import;
    const char *id = mbsp_json_id(reference, &workflow->scratch, import->error);
    if (!id)
        return false;
    *task = mbsp_names_find(&import->graph.ids, id);
    return (*task >= 0 && *task < workflow->task_count) ||
           mbsp_json_fail(reference, import->error, "no task has the %s \"%s\"", workflow->id_key,
                          id);
}

/* Reads the weights that a task's entry states. It has a size only under an attribute that the user
 * chose. */
static bool read_weights(struct workflow *workflow, struct mbsp_json entry, int task)
{
    struct mbsp_import *import = workflow->import;
    const char *id = mbsp_names_get(&import->graph.ids, task);
    const char *time_key = mbsp_settings_text(&import->settings, MBSP_KEY_compute_key);
    const char *size_key = mbsp_settings_text(&import->settings, MBSP_KEY_memory_key);
    struct mbsp_json runtime = time_key
                                   ? mbsp_json_get(entry, time_key)
                                   : mbsp_json_get_either(entry, "runtimeInSeconds", "runtime");
    double time, size = NAN;
    if (!mbsp_weight_read_json(import, id, runtime, &time) ||
        (size_key && !mbsp_weight_read_json(import, id, mbsp_json_get(entry, size_key), &size)))
        return false;
    mbsp_weight_set(import, task, MBSP_WEIGHT_TIME, time);
    mbsp_weight_set(import, task, MBSP_WEIGHT_SIZE, size);
    workflow->has_times = workflow->has_times || !isnan(time);
    return true;
}

static bool require_id(struct workflow *workflow, struct mbsp_json entry, struct mbsp_json *id)
{
    *id = mbsp_json_get(entry, workflow->id_key);
    return mbsp_json_exists(*id) ||
           mbsp_json_fail(entry, workflow->import->error, "a task must be an object with \"%s\"",
                          workflow->id_key);
}

/* Records the current task as the producer of a file. */
static bool note_output(void *context, int file)
{
    struct workflow *workflow = context;
    struct mbsp_workflow_file *output = &workflow->files.at[file];
    output->has_several_producers |= output->producer >= 0 && output->producer != workflow->task;
    output->producer = workflow->task;
    return true;
}

static bool add_task(struct workflow *workflow, struct mbsp_json entry)
{
    struct mbsp_import *import = workflow->import;
    struct mbsp_json id_value;
    if (!require_id(workflow, entry, &id_value))
        return false;
    const char *id = mbsp_json_id(id_value, &workflow->scratch, import->error);
    if (!id || (workflow->task = mbsp_import_add_node(import, id)) < 0)
        return mbsp_json_locate_error(id_value, import->error);
    /* An id is mostly the name with a number added, and then says more than the name. */
    const char *name = mbsp_json_string(mbsp_json_get(entry, "name"));
    return mbsp_import_set_label(import, workflow->task, name && !strstr(id, name) ? name : NULL) &&
           read_weights(workflow, entry, workflow->task) &&
           mbsp_workflow_for_each_file(&workflow->files, entry, MBSP_FILE_OUTPUT, note_output,
                                       workflow);
}

static bool add_file(struct workflow *workflow, struct mbsp_json entry)
{
    return mbsp_workflow_add_file(&workflow->files, entry) >= 0;
}

static bool read_execution(struct workflow *workflow, struct mbsp_json entry)
{
    struct mbsp_json id;
    int task;
    return require_id(workflow, entry, &id) && find_task(workflow, id, &task) &&
           read_weights(workflow, entry, task);
}

static bool add_parent(struct workflow *workflow, struct mbsp_json reference)
{
    int parent;
    if (!find_task(workflow, reference, &parent))
        return false;
    workflow->last_child[parent] = workflow->task;
    return mbsp_import_add_edge(workflow->import, parent, workflow->task, NAN);
}

static bool add_child(struct workflow *workflow, struct mbsp_json reference)
{
    int child;
    return find_task(workflow, reference, &child) &&
           mbsp_import_add_edge(workflow->import, workflow->task, child, NAN);
}

/* Handles one input file of the current task. A file that no task writes becomes a source, with an
 * edge to this task. A file that another task writes gives an edge only if this task does not list
 * its parents; if it does, that list decides. */
static bool add_input(void *context, int number)
{
    struct workflow *workflow = context;
    struct mbsp_workflow_file *file = &workflow->files.at[number];
    const char *name = mbsp_names_get(&workflow->files.names, number);
    if (file->has_several_producers) /* only "parents" can say whose version is read */
        return workflow->lists_parents ||
               mbsp_fail(workflow->import->error, MBSP_EINVALID,
                         "task \"%.200s\" has no \"parents\" and reads \"%.200s\", which several "
                         "tasks write",
                         mbsp_names_get(&workflow->import->graph.ids, workflow->task), name);
    if (file->producer < 0) {
        if ((file->producer = mbsp_import_add_node_renaming(workflow->import, name)) < 0)
            return false;
    } else if (file->producer == workflow->task) {
        return true;
    } else if (file->producer < workflow->task_count && workflow->lists_parents) {
        workflow->undeclared_inputs += workflow->last_child[file->producer] != workflow->task;
        return true;
    }
    return mbsp_import_add_edge(workflow->import, file->producer, workflow->task, NAN);
}

/* Calls `read_entry` for each element of an array, which may be absent. */
static bool read_list(struct workflow *workflow, struct mbsp_json list,
                      bool (*read_entry)(struct workflow *, struct mbsp_json))
{
    if (mbsp_json_exists(list) &&
        !mbsp_json_expect(list, MBSP_JSON_ARRAY, mbsp_json_key(list), workflow->import->error))
        return false;
    MBSP_JSON_EACH (entry, list)
        if (!read_entry(workflow, entry))
            return false;
    return true;
}

static bool add_task_edges(struct workflow *workflow, struct mbsp_json entry)
{
    struct mbsp_json parents = mbsp_json_get(entry, "parents");
    workflow->task++;
    workflow->lists_parents = mbsp_json_exists(parents);
    return read_list(workflow, parents, add_parent) &&
           read_list(workflow, mbsp_json_get(entry, "children"), add_child) &&
           mbsp_workflow_for_each_file(&workflow->files, entry, MBSP_FILE_INPUT, add_input,
                                       workflow);
}

/* Adds a file's size to that of the current task, once even if the task lists the file twice. */
static bool add_output_size(void *context, int number)
{
    struct workflow *workflow = context;
    struct mbsp_workflow_file *file = &workflow->files.at[number];
    if (file->counted_by != workflow->task && !isnan(file->size))
        workflow->import->graph.nodes[workflow->task].size += file->size;
    file->counted_by = workflow->task;
    return true;
}

static bool set_task_size(struct workflow *workflow, struct mbsp_json entry)
{
    workflow->import->graph.nodes[++workflow->task].size = 0;
    return mbsp_workflow_for_each_file(&workflow->files, entry, MBSP_FILE_OUTPUT, add_output_size,
                                       workflow);
}

/* Gives each source the size of its file, and each task the sum over its outputs, unless memory_key
 * takes the tasks' sizes from elsewhere. If no file states a size, the sizes stay unset. */
static bool set_sizes(struct workflow *workflow, struct mbsp_json tasks)
{
    struct mbsp_import *import = workflow->import;
    const struct mbsp_workflow_files *files = &workflow->files;
    for (int i = 0; i < files->names.count; i++)
        if (files->at[i].producer >= workflow->task_count)
            import->graph.nodes[files->at[i].producer] = (struct mbsp_node_spec){
                .size = files->sized_count > 0 ? fmax(files->at[i].size, 0) : NAN};
    if (files->sized_count > 0 && files->sized_count < files->names.count)
        mbsp_import_warn(import, "%d of %d files have no size and count as empty",
                         files->names.count - files->sized_count, files->names.count);
    workflow->task = -1;
    return files->sized_count == 0 || mbsp_settings_text(&import->settings, MBSP_KEY_memory_key) ||
           read_list(workflow, tasks, set_task_size);
}

/* Tells the user how the workflow was read, and sets the defaults that suit it. */
static void apply_assumptions(const struct workflow *workflow)
{
    struct mbsp_import *import = workflow->import;
    mbsp_import_note(
        import,
        "read as a WfFormat workflow of %d tasks, in seconds and bytes; a task's size is "
        "that of its outputs, and the files that no task produces (%d) are sources",
        workflow->task_count, import->graph.ids.count - workflow->task_count);
    if (workflow->undeclared_inputs > 0)
        mbsp_import_warn(
            import,
            "some inputs (%d) come from a task that is not among the reader's parents; "
            "only the stated parents and children became edges",
            workflow->undeclared_inputs);
    mbsp_tasks_assume_options(import);
    if (workflow->has_times && (workflow->files.sized_count > 0 || import->sizes_on_nodes))
        mbsp_tasks_assume_g(import, SECONDS_PER_BYTE, "data moves at 100 MB/s");
    else
        mbsp_tasks_assume_free_transfers(import);
}

/* The format's units and its measured run hold unless the user chose other attributes. */
static void annotate(const struct workflow *workflow, struct mbsp_json root)
{
    struct mbsp_import *import = workflow->import;
    if (workflow->files.sized_count > 0 &&
        !mbsp_settings_text(&import->settings, MBSP_KEY_memory_key))
        import->graph.annotations.size_unit = MBSP_BYTES;
    if (workflow->has_times && !mbsp_settings_text(&import->settings, MBSP_KEY_compute_key)) {
        import->graph.annotations.time_unit = MBSP_SECONDS;
        mbsp_workflow_read_measured_run(import, root, workflow->task_count);
    }
}

/* Fails if the user chose an attribute that no task has. mbsp_weights_fill_in would not notice
 * that, because by then the sources have weights. */
static bool check_chosen_keys(const struct workflow *workflow)
{
    struct mbsp_import *import = workflow->import;
    return (workflow->has_times || mbsp_weight_allow_absent(import, MBSP_WEIGHT_TIME)) &&
           (import->sizes_on_nodes || mbsp_weight_allow_absent(import, MBSP_WEIGHT_SIZE));
}

static bool read_graph(struct workflow *workflow, struct mbsp_json root, struct mbsp_json tasks)
{
    struct mbsp_json files = mbsp_json_get(mbsp_json_get(root, "specification"), "files");
    struct mbsp_json executions = mbsp_json_get(mbsp_json_get(root, "execution"), "tasks");
    if (!read_list(workflow, files, add_file) || !read_list(workflow, tasks, add_task) ||
        !read_list(workflow, executions, read_execution) || !check_chosen_keys(workflow))
        return false;
    workflow->task = -1;
    if (!read_list(workflow, tasks, add_task_edges) || !set_sizes(workflow, tasks))
        return false;
    apply_assumptions(workflow);
    annotate(workflow, root);
    return mbsp_tasks_add_start_node(workflow->import, workflow->task_count);
}

static bool read_wfformat(struct mbsp_import *import)
{
    struct mbsp_json root;
    if (!mbsp_json_require(mbsp_json_root(&import->json), "workflow", MBSP_JSON_OBJECT, &root,
                           import->error))
        return false;
    struct mbsp_json specified = mbsp_json_get(mbsp_json_get(root, "specification"), "tasks");
    struct mbsp_json tasks =
        mbsp_json_exists(specified) ? specified : mbsp_json_get_either(root, "tasks", "jobs");
    if (!mbsp_json_exists(tasks))
        return mbsp_json_fail(
            root, import->error,
            "the workflow has no \"specification\" with \"tasks\", no \"tasks\" and no \"jobs\"");
    struct workflow workflow = {
        .import = import,
        .files.import = import,
        .id_key = mbsp_json_exists(specified) ? "id" : "name",
        .task_count = (int)mbsp_json_count(tasks),
    };
    workflow.last_child = mbsp_int_array((size_t)workflow.task_count, -1);
    bool ok =
        workflow.last_child ? read_graph(&workflow, root, tasks) : mbsp_fail_memory(import->error);
    free(workflow.last_child);
    mbsp_text_release(&workflow.scratch);
    mbsp_workflow_files_release(&workflow.files);
    return ok;
}

const struct mbsp_importer mbsp_importer_wfformat = {
    .is_json = true, .recognise = recognise, .read = read_wfformat};
