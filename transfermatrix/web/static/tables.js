// The view Tables. The file stays in the browser, and goes to the server with each question about it.

import { go, remember, state } from "./address.js";
import { currentSheet } from "./design_form.js";
import { base64Of, button, byId, fileButton, fill, h, trouble } from "./dom.js";
import { filledIn, known } from "./fields.js";
import { Listing } from "./listing.js";
import { cautions, lines, outOfDate, refusal, verdict } from "./results.js";
import { columnsTable } from "./table_columns.js";
import { downloadControls } from "./table_downloads.js";
import { TableForm } from "./table_form.js";
import { askForCheck, askInTurn, dropCheck } from "./table_jobs.js";

const PAUSE = 400; // in milliseconds, after a key
const READING = ["columns", "meanings", "values", "decimal", "encoding", "worksheet"];

const results = byId("table-results");
const form = new TableForm(typed, change);

/** The file that was dropped; the rows that are shown; and the settings, as text, of the last check. */
let [dropped, listing, checking] = [null, null, null];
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
    meanings: (table.meanings ?? []).filter(([, name]) => !name || names.includes(name)),
    ...(table.match ? { sheet: currentSheet() } : { inputs: filledIn(table.inputs, known.for_rows) }),
  };
}

export function showTables() {
  state.table = { units: "si", inputs: {}, listing: {}, ...state.table };
  const hasFile = content() !== undefined;
  showDrop(hasFile);
  byId("table-reading").hidden = byId("table-refusal").hidden = results.hidden = !hasFile;
  if (!hasFile) {
    checking = null;
    return dropCheck();
  }
  const isArrowing = document.activeElement.matches("#table-columns select"); // each arrow key makes a choice
  form.build();
  listing?.follow(state.table.listing); // Back brings other choices
  if (content() !== shownContent || settingsOf(request()) !== checking) run(isArrowing ? PAUSE : 0);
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
    `CSV, xlsx, xls, ods, HTML, JSON or Parquet, up to ${upload / 2 ** 20} MB and ${rows} rows. The file stays on this machine.`;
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
  run(PAUSE);
}

/** A way back to the file as it would be read unasked. */
function forgetButton(id) {
  const forget = () => change(Object.fromEntries(READING.map((name) => [name, undefined])));
  const hasChoices = READING.some((name) => state.table[name]);
  return hasChoices && button("Forget my choices for this file", forget, { id, class: "link" });
}

function showReading({ worksheets, columns }) {
  if (worksheets) form.listWorksheets(worksheets);
  if (columns) fill(byId("table-columns"), columnsTable(columns, change), forgetButton("table-forget"));
}

async function run(pause = 0) {
  const asked = structuredClone(request());
  if (asked.content !== shownContent) {
    for (const part of [results, byId("table-columns")]) fill(part);
    form.listWorksheets([]);
  }
  [checking, shownContent] = [settingsOf(asked), asked.content];
  outOfDate(results, true);
  fill(byId("table-refusal"));
  const last = await askForCheck(asked, showReading, pause);
  if (!last) return;

  form.mark(last.fields ?? {});
  if (last.result) return showResults(last.result, asked);
  checking = null;
  const again = button("Check again", () => run(), { id: "table-again" });
  fill(byId("table-refusal"), refusal(last.error, [[again, " ", forgetButton("refusal-forget")]]));
}

function waiverButton(rule) {
  const waive = () => {
    const { sheet } = state.design;
    go({ design: { ...state.design, sheet: { ...sheet, waive: [sheet.waive ?? [], rule].flat() } } });
  };
  return button(`Waive ${rule} in the sheet`, waive, { id: "table-waive", class: "if-current" });
}

function showResults(answer, asked) {
  const { remarks, waiver } = answer;
  listing = new Listing(answer.listing, state.table.listing, remember, (place) => openInCheck(asked, place));
  const downloads = downloadControls(asked, () => listing.shownPlaces());
  const reasons = waiver ? [...answer.reasons, waiverButton(waiver)] : answer.reasons;
  const hint =
    "A header sorts. A filter is text, a number, a bound such as > 0.5 in, or a range such as 5-10. A name opens in Check. A download has all columns and results of the rows that pass the filters.";
  fill(
    results,
    h("div", { class: "whole", id: "table-verdict", role: "status" }, verdict({ ...answer, reasons })),
    cautions(answer.cautions),
    h(
      "section",
      { class: "card whole" },
      h("div", { class: "card-head" }, h("h2", {}, "Springs"), h("p", { class: "buttons downloads" }, downloads)),
      listing.element,
      h("p", { class: "caption" }, hint),
      remarks.length > 0 &&
        h("details", {}, h("summary", {}, `Warnings, and what was assumed (${remarks.length})`), lines(remarks)),
    ),
  );
  outOfDate(results, false);
}

async function openInCheck(asked, place) {
  if (results.matches(".out-of-date")) return;
  const last = await askInTurn("table/row", { ...asked, rows: [place] });
  if (last.result) go({ view: "check", check: last.result, scene: undefined });
  else trouble(last.error);
}

// A file that misses the box must not replace the page.
for (const type of ["dragover", "dragleave", "drop"]) {
  window.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    byId("drop").classList.toggle("over", type === "dragover");
    if (type === "drop" && state.view === "tables") open(event.dataTransfer.files[0]);
  });
}
