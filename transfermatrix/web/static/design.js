// The view Design: a sheet is checked as it is edited, and searched when the user says so.

import { remember, state } from "./address.js";
import { job, newestOnly } from "./api.js";
import { currentSheet, DesignForm } from "./design_form.js";
import { designResult } from "./design_result.js";
import { byId, fill, h } from "./dom.js";
import { outOfDate, refusal } from "./results.js";

const READY = "Say what the spring must do. A search takes a few seconds.";

const results = byId("design-results");
const form = new DesignForm(() => {
  delete state.design.run;
  remember();
  sheetChanged();
});
const validate = newestOnly(byId("design-form"), (answer) => {
  const isMarked = form.mark(answer.fields ?? {});
  byId("design-step").classList.toggle("fault", !!answer.error && !search);
  if (!search)
    byId("design-step").textContent = answer.error ? (isMarked ? "A field is marked. " : "") + answer.error : note;
});

/** The search that is under way; the sheet, as text, whose answer is shown; and what is said while none is under way. */
let [search, answered, note] = [null, null, READY];

/** A number that was loaded and the same one typed make the same sheet. */
const textOf = (sheet) => JSON.stringify(sheet, (_, value) => (typeof value === "number" ? String(value) : value));

export function showDesign() {
  const text = textOf(currentSheet());
  form.build();
  if (state.design.run && text !== answered && text !== search?.text) run();
  else sheetChanged();
  if (!results.children.length) fill(results, introduction());
}

function introduction() {
  const steps = [
    [
      "Say what it must do",
      "Start from an example, or load a sheet. Give the loads, the lengths and the room that there is.",
    ],
    ["Find the spring", "The networks search, and the solvers confirm what they find."],
    [
      "Order it",
      "You get standard sizes and a drawing for the maker, or the limits that conflict and how to mend them.",
    ],
  ];
  return h(
    "ol",
    { class: "steps whole" },
    steps.map(([title, text]) => h("li", { class: "card" }, h("h2", {}, title), text)),
  );
}

function sheetChanged() {
  const text = textOf(currentSheet());
  if (answered !== null) outOfDate(results, text !== answered);
  if (text !== answered) note = READY;
  validate("sheet", currentSheet());
}

function showSearching(isSearching) {
  const focused = document.activeElement;
  const hadFocus = isSearching ? focused.matches("#design-run, #design-results *") : focused === byId("design-cancel");
  byId("design-run").hidden = isSearching;
  byId("design-cancel").hidden = byId("design-progress").hidden = !isSearching;
  byId("design-step").classList.remove("fault");
  byId("design-time").textContent = "";
  results.setAttribute("aria-busy", isSearching);
  if (hadFocus) byId(isSearching ? "design-cancel" : "design-run").focus({ preventScroll: true });
}

async function run() {
  search?.stop.abort();
  const sheet = structuredClone(currentSheet());
  const own = { stop: new AbortController(), text: textOf(sheet), start: performance.now() };
  const seconds = () => ((performance.now() - own.start) / 1000).toFixed(0);
  search = own;
  state.design.run = true;
  remember();
  showSearching(true);
  if (answered !== null) outOfDate(results, own.text !== answered);
  byId("design-step").textContent = "Starting…";
  const clock = setInterval(() => (byId("design-time").textContent = `${seconds()} s`), 250);

  let view = null;
  const show = (...children) => {
    fill(results, children);
    answered = own.text;
    outOfDate(results, textOf(currentSheet()) !== answered);
  };
  const hear = (line) => {
    byId("design-step").textContent = `${line.step.replace(/\.$/, "")}…`;
    if (!line.view) return;
    view = line.view;
    own.isFound = true;
    results.setAttribute("aria-busy", false);
    show(designResult(view, null, sheet));
    if (results.getBoundingClientRect().top > window.innerHeight) results.scrollIntoView();
  };
  const last = await job("design", sheet, hear, own.stop.signal);
  clearInterval(clock);
  if (search !== own) return;

  search = null;
  showSearching(false);
  if (last?.result) show(designResult(view, last.result.report, sheet));
  else delete state.design.run;
  if (last?.error) show(h("div", { class: "whole" }, refusal(last.error)));
  note = !last ? "Cancelled." : last.error ? "" : `Done in ${seconds()} s.`;
  byId("design-step").textContent = note;
  form.mark(last?.fields ?? {});
  remember();
}

byId("design-form").addEventListener("submit", run);
byId("design-cancel").addEventListener("click", () => {
  if (!search?.isFound) search?.stop.abort(); // after that only the report is left, which takes a second
});
