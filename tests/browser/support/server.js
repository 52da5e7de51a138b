// The real program, serving from a folder of its own on a free loopback port.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PROGRAM =
  process.env.MBSP_PROGRAM ?? fileURLToPath(new URL("../../../build/mbsp", import.meta.url));

/** Without MBSP_* settings, which could point the program at someone's real database. */
const env = Object.fromEntries(Object.entries(process.env).filter(([k]) => !k.startsWith("MBSP_")));

/** Runs a command of the program, and returns its standard output. */
export function mbsp(...words) {
  return execFileSync(PROGRAM, words, { env, encoding: "utf8", maxBuffer: 2 ** 28, stdio: "pipe" });
}

export class Server {
  data = mkdtempSync(join(tmpdir(), "mbsp-browser-"));
  url = "http://127.0.0.1:0";
  log = "";
  #flags;
  #process;

  constructor(...flags) {
    this.#flags = flags;
  }

  /** After `stop`, comes back on the same port. */
  async start() {
    const words = [
      "serve",
      "--listen",
      new URL(this.url).host,
      "--data",
      this.data,
      ...this.#flags,
    ];
    const child = spawn(PROGRAM, words, { env, stdio: ["ignore", "ignore", "pipe"] });
    this.#process = child;
    const abandon = () => child.kill("SIGKILL"); // should the test itself crash
    process.once("exit", abandon);
    child.once("exit", () => process.off("exit", abandon));
    this.url = await new Promise((resolve, reject) => {
      child.stderr.on("data", (chunk) => {
        this.log += chunk;
        const url = /listening url=(\S+)/.exec(chunk)?.[1];
        if (url) resolve(url);
      });
      child.on("error", reject);
      child.on("close", () => reject(new Error(`the server ended:\n${this.log}`)));
    });
    return this;
  }

  async stop() {
    if (this.#process.kill("SIGTERM")) await once(this.#process, "exit");
  }

  async remove() {
    await this.stop();
    rmSync(this.data, { recursive: true });
  }

  addToken(name, ...flags) {
    return mbsp("token", "add", name, ...flags, "--data", this.data).trim();
  }

  /** Fails unless the answer is a success. Parses it if it is JSON. */
  async request(method, path, { body, token } = {}) {
    const headers = token ? { Authorization: `Bearer ${token}` } : {};
    const response = await fetch(this.url + path, { method, body, headers });
    const text = await response.text();
    assert.ok(response.ok, `${method} ${path}: ${text}`);
    return response.headers.get("Content-Type")?.includes("json") ? JSON.parse(text) : text;
  }

  get(path, token) {
    return this.request("GET", path, { token });
  }

  submit(body, query, token) {
    return this.request("POST", `/v1/jobs?${new URLSearchParams(query)}`, { body, token });
  }

  cancel({ id }) {
    return this.request("POST", `/v1/jobs/${id}/cancel`);
  }
}

/** A server that lasts as long as the test. */
export function serve(test, ...flags) {
  const server = new Server(...flags);
  test.after(() => server.remove());
  return server.start();
}
