/* What a DAG's numbers mean to people: their units, and what the real run took. No solver reads
 * any of it. A zeroed struct says that nothing is known. */
#ifndef MBSP_CORE_ANNOTATIONS_H
#define MBSP_CORE_ANNOTATIONS_H

/* Stored jobs hold the numbers of both enums, so a new value goes at the end. */
enum mbsp_time_unit {
    MBSP_NO_TIME_UNIT,
    MBSP_NANOSECONDS,
    MBSP_MICROSECONDS,
    MBSP_MILLISECONDS,
    MBSP_SECONDS,
};

enum mbsp_size_unit {
    MBSP_NO_SIZE_UNIT,
    MBSP_BYTES,
};

/* The run of a build or workflow as it really happened. */
struct mbsp_measured_run {
    double cost;    /* from its first start to its last end, in the time unit; 0 if not measured */
    int processors; /* that it had; 0 if unknown */
};

struct mbsp_annotations {
    enum mbsp_time_unit time_unit; /* of compute times and costs */
    enum mbsp_size_unit size_unit; /* of sizes and memory */
    struct mbsp_measured_run measured;
};

#endif
