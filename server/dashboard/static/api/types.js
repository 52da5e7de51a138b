// The shapes of the API's answers, as far as the dashboard reads them. openapi.json has them whole.

/** @typedef {{cost: number, processors: number | null}} Measured The real run. */

/**
 * @typedef {object} Annotations What a job's numbers mean to people.
 * @property {"ns" | "us" | "ms" | "s" | null} time_unit
 * @property {"B" | null} size_unit
 * @property {Measured | null} measured
 */

/** @typedef {Progress & Annotations} Status */

/**
 * @typedef {object} Progress
 * @property {string} id
 * @property {string | null} name
 * @property {string | null} owner
 * @property {string | null} batch
 * @property {"queued" | "running" | "succeeded" | "cancelled" | "failed"} state
 * @property {number | null} queue_position
 * @property {string | null} stage
 * @property {number} progress
 * @property {string} created_at
 * @property {number | null} elapsed
 * @property {ProblemSize} problem
 * @property {"sync" | "async"} cost_model
 * @property {number} time_limit
 * @property {number | null} baseline_cost
 * @property {number | null} cost
 * @property {number | null} lower_bound
 * @property {number | null} gap
 * @property {boolean} optimal
 * @property {number} incumbents
 * @property {{name: string, seconds: number, improvements: number}[]} stages
 * @property {string | null} stop_reason
 * @property {boolean} cached
 * @property {string[]} warnings
 * @property {string[]} notes
 * @property {{code: string, detail: string} | null} error
 */

/**
 * @typedef {object} ProblemSize
 * @property {number} nodes
 * @property {number} edges
 * @property {number} processors
 * @property {number | null} memory The largest, if there are types.
 * @property {number} min_memory
 * @property {ProcessorType[]} [types]
 */

/**
 * @typedef {object} Incumbent
 * @property {number} index
 * @property {number} cost
 * @property {number | null} lower_bound
 * @property {number} elapsed
 * @property {string} found_by
 */

/**
 * @typedef {object} ServerInfo
 * @property {string} version
 * @property {{name: string | null, admin: boolean}} user
 * @property {boolean} tokens_required
 * @property {{total: number, busy: number}} workers
 * @property {Record<Status["state"], number>} jobs
 * @property {{body_bytes: number, time_limit: number}} limits
 */

/** @typedef {{name: string, count: number, speed: number, memory: number | null}} ProcessorType */
/**
 * @typedef {object} Architecture
 * @property {number} processors
 * @property {number | null} [memory]
 * @property {number} g
 * @property {number} L
 * @property {ProcessorType[]} [types]
 */
/** @typedef {Record<string, string | number | boolean | null>} Options */

/** @typedef {Findings & Annotations} Inspection */

/**
 * @typedef {object} Findings
 * @property {string | null} name
 * @property {ProblemSize} problem
 * @property {string} sources
 * @property {Partial<Architecture>} architecture
 * @property {Options} options
 * @property {string[]} warnings
 * @property {string[]} notes
 */

/** @typedef {string | number} NodeId */
/**
 * @typedef {object} InputNode
 * @property {NodeId} id
 * @property {string} [label]
 * @property {number} [compute]
 * @property {number} [memory]
 * @property {string[] | Record<string, number>} [on]
 */

/**
 * @typedef {object} Input
 * @property {{nodes: InputNode[], edges?: [NodeId, NodeId][]}} dag
 * @property {Architecture} architecture
 * @property {Options} options
 */

/**
 * @typedef {object} Phases What one processor does in one superstep.
 * @property {{node: NodeId, delete?: NodeId[]}[]} [compute]
 * @property {NodeId[]} [save]
 * @property {NodeId[]} [delete]
 * @property {NodeId[]} [load]
 */

/** @typedef {{cost_model: "sync" | "async", supersteps: {processors: Phases[]}[]}} Schedule */

/**
 * @typedef {object} Analysis
 * @property {"critical_path" | "work" | "transfers" | "barriers"} limited_by
 * @property {number} cost
 * @property {{compute: number, transfers: number, barriers: number}} cost_parts
 * @property {number} work
 * @property {number} work_share
 * @property {{length: number, nodes: NodeId[]}} critical_path
 * @property {{node: NodeId, saving: number, compute: number}[]} bottlenecks
 * @property {{compute: number, transfers: number, idle: number, type?: string}[]} processors
 * @property {{node: NodeId, loads: number, volume: number}[]} traffic
 */

/** @typedef {{x: number, y: number}} Position */
/** @typedef {Position & {width: number, height: number}} Box Its position is its centre. */

/**
 * @typedef {object} Layout
 * @property {number} width
 * @property {number} height
 * @property {Box[]} nodes In the order of the job's nodes.
 * @property {{from: number, to: number, points: Position[]}[]} edges
 */

/**
 * @typedef {object} Problem An error, after RFC 9457.
 * @property {string} [title]
 * @property {string} [detail]
 * @property {string} [pointer]
 * @property {number} [line]
 * @property {number} [column]
 */

export {};
