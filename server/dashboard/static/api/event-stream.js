// Reads Server-Sent Events from a response. EventSource cannot send a token in a header.

/** @typedef {{type: string, data: string}} ServerEvent */

/** @param {string} block */
function parseEvent(block) {
  let type = "message";
  const data = [];
  for (const line of block.split(/\r?\n/)) {
    const [, field, value] = /^([^:]*):? ?(.*)$/s.exec(line) ?? [];
    if (field === "event") type = value;
    if (field === "data") data.push(value);
  }
  return data.length > 0 ? [{ type, data: data.join("\n") }] : [];
}

/**
 * Yields, for each chunk received, the events that it completes. A heartbeat yields an empty list,
 * from which the caller learns that the connection is alive.
 * @param {ReadableStream<Uint8Array>} body
 * @returns {AsyncGenerator<ServerEvent[]>}
 */
export async function* readEvents(body) {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const blocks = (unfinished + decoder.decode(chunk.value, { stream: true })).split(/\r?\n\r?\n/);
    unfinished = blocks.pop() ?? "";
    yield blocks.flatMap(parseEvent);
  }
}
