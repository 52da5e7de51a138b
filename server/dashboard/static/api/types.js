// The shapes of the API's answers, as far as the dashboard reads them. openapi.json has them whole.

/**
 * @typedef {object} Status
 * @property {string} id
 * @property {string | null} name
 * @property {string | null} owner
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
 * @property {{code: string, detail: string} | null} error
 */

/**
 * @typedef {object} ProblemSize
 * @property {number} nodes
 * @property {number} edges
 * @property {number} processors
 * @property {number | null} memory
 * @property {number} min_memory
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

/** @typedef {{processors: number, memory?: number | null, g: number, L: number}} Architecture */
/** @typedef {Record<string, string | number | boolean | null>} Options */

/**
 * @typedef {object} Inspection
 * @property {string | null} name
 * @property {ProblemSize} problem
 * @property {string} sources
 * @property {Partial<Architecture>} architecture
 * @property {Options} options
 * @property {string[]} warnings
 */

/** @typedef {string | number} NodeId */

/**
 * @typedef {object} Input
 * @property {{nodes: {id: NodeId, compute?: number, memory?: number}[]}} dag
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
 * @typedef {object} Problem An error, after RFC 9457.
 * @property {string} [title]
 * @property {string} [detail]
 * @property {string} [pointer]
 * @property {number} [line]
 * @property {number} [column]
 */

export {};
