// Talking to the server. Every answer is an object, which has an `error` if there is no other answer.

import { byId, trouble } from "./dom.js";

const NO_SERVER = { error: "The server does not answer. Is coil serve still running?", fields: {} };
const SLOW = 400; // in milliseconds
const started = new Set();

function send(path, body, signal) {
  const isFile = body instanceof Blob;
  const headers = { "Content-Type": isFile ? "application/toml" : "application/json" };
  return fetch(`/api/page/${path}`, { method: "POST", headers, body: isFile ? body : JSON.stringify(body), signal });
}

export const get = async (path) => (await fetch(`/api/page/${path}`)).json();

export async function post(path, body) {
  const request = { at: performance.now() };
  started.add(request);
  try {
    const answer = await (await send(path, body)).json();
    if (byId("trouble").textContent === NO_SERVER.error) trouble(null);
    return answer;
  } catch {
    return NO_SERVER;
  } finally {
    started.delete(request);
  }
}

/** Run a long job. `hear` gets each line on the way, and the last is returned; or nothing, once `signal` aborts. */
export async function job(path, body, hear, signal) {
  try {
    const response = await send(path, body, signal);
    if (!response.ok) return await response.json();
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let [unread, last] = ["", NO_SERVER];
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      const lines = (unread + part.value).split("\n");
      unread = lines.pop();
      for (const line of lines.map((text) => JSON.parse(text))) {
        if (signal?.aborted) return null;
        if ("result" in line || "error" in line) last = line;
        else hear(line);
      }
    }
    return signal?.aborted ? null : last;
  } catch {
    return signal?.aborted ? null : NO_SERVER;
  }
}

/**
 * A function for asking one kind of question as often as one likes, such as at every key.
 *
 * `show` never gets an answer that is older than one it has had. `element` is busy until the newest has come. Two
 * questions are under way at most, and of those that have to wait only the last is sent.
 */
export function newestOnly(element, show) {
  let [asked, shown, running, waiting] = [0, 0, 0, null];

  async function run() {
    const { number, path, body } = waiting;
    waiting = null;
    running += 1;
    const answer = await post(path, body);
    running -= 1;
    if (waiting) run();
    if (number < shown) return;
    shown = number;
    await show(answer, body);
    if (number === asked) element.setAttribute("aria-busy", "false");
  }

  return (path, body) => {
    asked += 1;
    waiting = { number: asked, path, body };
    element.setAttribute("aria-busy", "true");
    if (running < 2) run();
  };
}

/** Say so while the solvers compile. That can be at the start, or when a new kind of spring makes an answer slow. */
export async function watchCompiler() {
  let status = { ready: false };
  for (;;) {
    const isSlow = [...started].some(({ at }) => performance.now() - at > SLOW);
    if (!status.ready || status.compiling || isSlow) status = await get("status").catch(() => ({ ready: true }));
    // Between two kernels nothing compiles for a moment, and the notice should not flicker.
    byId("compiling").hidden = !(status.compiling || (!status.ready && !byId("compiling").hidden));
    await new Promise((resolve) => setTimeout(resolve, SLOW));
  }
}
