// Questions about a table, with a bar and a way to cancel.

import { job } from "./api.js";
import { byId } from "./dom.js";

const CANCELLED = { error: "Cancelled.", fields: {} };

/** A controller for each question that is under way, or waits for its turn. */
const open = new Set();
let [newest, queue] = [null, Promise.resolve()];

function showStep({ step, done }) {
  byId("table-step").textContent = step;
  if (done) byId("table-progress").value = done;
  else byId("table-progress").removeAttribute("value");
}

function showBusy() {
  byId("table-runner").hidden = !open.size;
  byId("tables").setAttribute("aria-busy", open.size > 0);
}

/** The last line of the answer, which is asked for once `turn` has come. */
async function ask(own, turn, path, body, hear) {
  open.add(own);
  showStep({ step: "Reading the file…" });
  showBusy();
  await turn;
  const last = await job(path, body, (line) => (line.step ? showStep(line) : hear(line)), own.signal);
  open.delete(own);
  showBusy();
  return last ?? CANCELLED;
}

/** End the check that is under way. Its answer is then nothing. */
export function dropCheck() {
  newest?.abort();
  newest = null;
}

/** Check the table after a `pause` in milliseconds, unless a newer check has come by then. */
export async function askForCheck(body, hear, pause) {
  dropCheck();
  const own = new AbortController();
  newest = own;
  const last = await ask(own, new Promise((resolve) => setTimeout(resolve, pause)), "table", body, hear);
  return newest === own ? last : null;
}

/** For a download or a row, which no later question ends. The server takes only a few at once. */
export function askInTurn(path, body) {
  queue = ask(new AbortController(), queue, path, body, () => {});
  return queue;
}

byId("table-cancel").addEventListener("click", () => {
  for (const question of open) question.abort();
});
