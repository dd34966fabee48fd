// The view Design: a sheet is checked as it is edited, and searched when the user says so.

import { remember, state } from "./address.js";
import { job, newestOnly } from "./api.js";
import { currentSheet, DesignForm } from "./design_form.js";
import { designResult } from "./design_result.js";
import { byId, fill, h, trouble } from "./dom.js";
import { known, onlyLacks } from "./fields.js";
import { outOfDate, refusal } from "./results.js";

const READY = "Say what the spring must do. A search takes a few seconds.";

const results = byId("design-results");
const form = new DesignForm((name) => {
  if (!known.labels.includes(name)) delete state.design.run;
  trouble(null);
  remember();
  sheetChanged();
});
const validate = newestOnly(byId("design-form"), (answer, sheet) => {
  // What has not been typed yet is no error, until a search is asked for.
  const isFault = !!answer.error && !(onlyLacks(answer, sheet) && textOf(sheet) !== answered);
  form.mark(isFault ? answer.fields : {});
  if (search) return;
  byId("design-step").classList.toggle("fault", isFault);
  fill(byId("design-step"), isFault ? [answer.error, " ", form.wayTo(answer.fields)] : note);
});

/** The search that is under way; the sheet, as text, whose answer is shown; and what is said while none is under way. */
let [search, answered, note] = [null, null, READY];

/** What a search depends on. That is not the title block, and a number is the same whether it was loaded or typed. */
const textOf = (sheet) =>
  JSON.stringify(sheet, (name, value) => {
    if (known.labels.includes(name)) return undefined;
    return typeof value === "number" ? String(value) : value;
  });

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
  const hadFocus = isSearching ? focused.matches("#design-results *") : focused === byId("design-cancel");
  byId("design-cancel").hidden = byId("design-progress").hidden = !isSearching;
  byId("design-step").classList.remove("fault");
  byId("design-time").textContent = "";
  results.setAttribute("aria-busy", isSearching);
  if (hadFocus) byId(isSearching ? "design-cancel" : "design-run").focus({ preventScroll: true });
}

async function run() {
  const sheet = structuredClone(currentSheet());
  if (search?.text === textOf(sheet)) return; // such as the second click of two
  search?.stop.abort();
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
    const isFirst = !own.isShown;
    own.isShown = true;
    fill(results, children);
    answered = own.text;
    outOfDate(results, textOf(currentSheet()) !== answered);
    const { top } = results.getBoundingClientRect();
    if (isFirst && (top < 0 || top > window.innerHeight)) results.scrollIntoView();
  };
  const hear = (line) => {
    byId("design-step").textContent = `${line.step.replace(/\.$/, "")}…`;
    if (!line.view) return;
    view = line.view;
    own.isFound = true;
    results.setAttribute("aria-busy", false);
    show(designResult(view, null, form));
  };
  const last = await job("design", sheet, hear, own.stop.signal);
  clearInterval(clock);
  if (search !== own) return;

  search = null;
  showSearching(false);
  if (last?.result) show(designResult(view, last.result.report, form));
  else delete state.design.run;
  if (last?.error) show(h("div", { class: "whole" }, refusal(last.error, [form.wayTo(last.fields)].filter(Boolean))));
  note = !last ? "Cancelled." : last.error ? "" : `Done in ${seconds()} s.`;
  byId("design-step").textContent = note;
  form.mark(last?.fields ?? {});
  remember();
}

byId("design-form").addEventListener("submit", run);
byId("design-cancel").addEventListener("click", () => {
  if (!search?.isFound) search?.stop.abort(); // after that only the report is left, which takes a second
});
