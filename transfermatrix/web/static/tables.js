// The view Tables. The file stays in the browser, and goes to the server with each question about it.

import { go, remember, state } from "./address.js";
import { job } from "./api.js";
import { currentSheet } from "./design_form.js";
import { base64Of, button, byId, bytesOf, fileButton, fileStem, fill, h, save, trouble } from "./dom.js";
import { filledIn, known } from "./fields.js";
import { Listing } from "./listing.js";
import { cautions, lines, outOfDate, refusal, verdict } from "./results.js";
import { columnsTable } from "./table_columns.js";
import { TableForm } from "./table_form.js";

const PAUSE = 400; // in milliseconds, after a key
const TYPES = { csv: "text/csv", xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet" };

const results = byId("table-results");
const form = new TableForm(typed, change);

/** The file that was dropped; what is under way; and the settings, as text, that were checked last or are being checked. */
let [dropped, running, checking, timer] = [null, null, null, null];
let shownContent = null;

function content() {
  const { name, example } = state.table;
  if (example) return known.catalogs[name]?.content;
  return dropped?.name === name ? dropped?.content : undefined;
}

const settingsOf = ({ content: _, ...settings }) => JSON.stringify(settings);

function request() {
  const { table } = state;
  const names = known.columns[table.match ? "stock" : "check"];
  const taken = (choices = {}) => Object.fromEntries(Object.entries(choices).filter(([name]) => names.includes(name)));
  return {
    ...filledIn(table, ["name", "units", "decimal", "encoding", "worksheet", "ideal"]),
    ...{ content: content(), columns: taken(table.columns), values: taken(table.values) },
    ...(table.match ? { sheet: currentSheet() } : { inputs: filledIn(table.inputs, known.for_rows) }),
  };
}

export function showTables() {
  state.table = { units: "si", inputs: {}, listing: {}, ...state.table };
  const hasFile = content() !== undefined;
  showDrop(hasFile);
  byId("table-reading").hidden = byId("table-refusal").hidden = results.hidden = !hasFile;
  if (!hasFile) return running?.abort();
  form.build();
  if (content() !== shownContent || settingsOf(request()) !== checking) run();
}

function showDrop(hasFile) {
  const { name } = state.table;
  let words = [h("strong", {}, "Drop a catalog here"), ", with one spring in each row."];
  if (hasFile) words = [h("strong", {}, name), " is open. Drop another here."];
  else if (name)
    words = ["This link was made with ", h("strong", {}, name), ". Drop that file here, and its settings apply."];
  const examples = Object.entries(known.catalogs).map(([example, { units }]) =>
    button(`Try ${example}`, () => go({ table: { name: example, example: true, units } }), { id: `try-${example}` }),
  );
  byId("drop").classList.toggle("small", hasFile);
  fill(byId("drop-words"), words);
  fill(byId("drop-buttons"), fileButton("Choose a file…", open, { id: "table-file" }), examples);
  const { upload, rows } = known.limits;
  byId("drop-limits").textContent =
    `CSV, xlsx, xls, ods, JSON or Parquet, up to ${upload / 2 ** 20} MB and ${rows} rows. The file stays on this machine.`;
}

async function open(file) {
  if (file.size > known.limits.upload) {
    return trouble(
      `${file.name} is larger than the limit of ${known.limits.upload / 2 ** 20} MB. The command coil check takes it.`,
    );
  }
  const base64 = await base64Of(file).catch(() => null);
  if (base64 === null) return trouble(`${file.name} cannot be read. Is it a folder?`);
  dropped = { name: file.name, content: base64 };
  const { name, example, match } = state.table;
  const units = example ? "si" : state.table.units; // a user's catalogs are mostly alike
  go({ table: name === file.name && !example ? state.table : { name: file.name, match, units } });
}

function change(settings) {
  go({ table: { ...state.table, ...settings } });
}

function typed() {
  remember();
  running?.abort();
  checking = null;
  outOfDate(results, true);
  clearTimeout(timer);
  timer = setTimeout(run, PAUSE);
}

/** Ask about the table, with a bar and a way to cancel. A newer question ends an older one. */
async function ask(path, body, hear = () => {}) {
  running?.abort();
  const own = new AbortController();
  running = own;
  const show = ({ step, done }) => {
    byId("table-step").textContent = step;
    if (done) byId("table-progress").value = done;
    else byId("table-progress").removeAttribute("value");
  };
  show({ step: "Reading the file…" });
  byId("table-runner").hidden = false;
  byId("tables").setAttribute("aria-busy", true);
  const last = await job(path, body, (line) => (line.step ? show(line) : hear(line)), own.signal);
  if (running !== own) return null;
  byId("table-runner").hidden = true;
  byId("tables").setAttribute("aria-busy", false);
  return last ?? { error: "Cancelled.", fields: {} };
}

async function run() {
  clearTimeout(timer);
  const asked = structuredClone(request());
  if (asked.content !== shownContent) for (const part of [results, byId("table-columns")]) fill(part);
  [checking, shownContent] = [settingsOf(asked), asked.content];
  outOfDate(results, true);
  fill(byId("table-refusal"));
  const showColumns = ({ columns }) => fill(byId("table-columns"), columnsTable(columns, state.table, change));
  const last = await ask("table", asked, showColumns);
  if (!last || settingsOf(asked) !== checking) return;

  form.mark(last.fields ?? {});
  if (last.result) return showResults(last.result, asked);
  checking = null;
  fill(byId("table-refusal"), refusal(last.error, [button("Check again", run, { id: "table-again" })]));
}

function showResults(answer, asked) {
  const { listing, remarks } = answer;
  const rows = new Listing(listing, state.table.listing, remember, (place) => openInCheck(asked, place));
  const downloads = Object.keys(TYPES).map((format) =>
    button(`Download ${format}`, () => download(asked, rows.shownPlaces(), format), {
      id: `download-${format}`,
      class: "if-current",
    }),
  );
  const hint =
    "A header sorts. A filter is text, or >5, <5 or 5..10. A name opens in Check. A download has all results of the rows that pass the filters.";
  fill(
    results,
    h("div", { class: "whole", id: "table-verdict", role: "status" }, verdict(answer)),
    cautions(answer.cautions),
    h(
      "section",
      { class: "card whole" },
      h("div", { class: "card-head" }, h("h2", {}, "Springs"), h("p", { class: "buttons" }, downloads)),
      rows.element,
      h("p", { class: "caption" }, hint),
      remarks.length > 0 &&
        h("details", {}, h("summary", {}, `Warnings, and what was assumed (${remarks.length})`), lines(remarks)),
    ),
  );
  outOfDate(results, false);
}

async function download(asked, rows, format) {
  if (!rows.length) return trouble("No row passes the filters, so there is nothing to download.");
  const last = await ask("table/file", { ...asked, rows, format });
  if (!last?.result) return trouble(last?.error);
  save(
    `${fileStem(asked.name.replace(/\.\w+$/, ""), "table")}-checked.${format}`,
    bytesOf(last.result.content),
    TYPES[format],
  );
  trouble(last.result.warnings.join(" "));
}

async function openInCheck(asked, place) {
  if (results.matches(".out-of-date")) return;
  const last = await ask("table/row", { ...asked, rows: [place] });
  if (last?.result) go({ view: "check", check: last.result, scene: undefined });
  else trouble(last?.error);
}

byId("table-cancel").addEventListener("click", () => running?.abort());
// A file that misses the box must not replace the page.
for (const type of ["dragover", "dragleave", "drop"]) {
  window.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    byId("drop").classList.toggle("over", type === "dragover");
    if (type === "drop" && state.view === "tables") open(event.dataTransfer.files[0]);
  });
}
