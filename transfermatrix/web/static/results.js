// What the views have in common in showing an answer. Every state has a sign and a word besides its colour.

import { button, h } from "./dom.js";

const MOODS = new Map([
  [true, ["good", "✓"]],
  [false, ["bad", "✕"]],
  [null, ["unsure", "?"]],
  ["mixed", ["mixed", "i"]],
]);
const SIGNS = { met: "✓", fails: "✕", unusual: "!", unknown: "?", waived: "–" };

function banner(mood, sign, headline, more = []) {
  const words = h(
    "div",
    {},
    h("p", { class: "headline" }, headline),
    more.map((line) => h("p", {}, line)),
  );
  return h("div", { class: `verdict ${mood}` }, h("span", { class: "sign", "aria-hidden": "true" }, sign), words);
}

/** A pass whose `mood` is a warning keeps its sign, and is not green. */
export function verdict({ acceptable, mood, headline, reasons }) {
  const [tone, sign] = MOODS.get(acceptable);
  return banner(mood === "warning" ? "unsure" : tone, sign, headline, reasons);
}

/** What stands right under a verdict: what could turn it, and the conditions, each of which leads to its field. */
export function basis({ reservations, conditions }, reveal) {
  const items = conditions.map(({ name, label, text }) => {
    const words = [`${label} `, h("strong", {}, text)];
    return h(
      "li",
      {},
      button(words, () => reveal(name), { "data-condition": name }),
    );
  });
  return [
    cautions(reservations, "reservations"),
    h("ul", { class: "conditions", "aria-label": "Conditions" }, h("li", { class: "muted" }, "Judged for"), items),
  ];
}

/** In place of a verdict, while the form lacks something that has not been typed yet. */
export const invitation = (headline, more) => banner("mixed", "i", headline, more);

/** In place of a verdict, which must not outlive the values that it was about. */
export const refusal = (error, more) => banner("refused", "!", error, more);

export function cautions(texts, sort = "") {
  return (
    texts.length > 0 &&
    h(
      "ul",
      { class: `cautions whole ${sort}` },
      texts.map((text) => h("li", {}, text)),
    )
  );
}

export const lines = (texts) =>
  h(
    "ul",
    { class: "lines" },
    texts.map((text) => h("li", {}, text)),
  );

export const card = (title, ...children) => h("section", { class: "card" }, h("h2", {}, title), children);

/** The rules that are broken come first. A bar shows what there is to spare, up to a half. */
export function rules(rows) {
  const sorted = [...rows].sort((a, b) => (b.state === "fails") - (a.state === "fails"));
  const body = sorted.map(({ name, state, label, text, asked, value, margin, margin_text: marginText }) => {
    const spare = margin ?? (state === "met" ? 1 : state === "fails" ? -1 : 0);
    const bar = h("span", {
      class: spare < 0 ? "short" : "spare",
      style: `width:${Math.min(Math.abs(spare), 0.5) * 100}%`,
    });
    return h(
      "tr",
      { class: state, "data-rule": name },
      h("td", { class: "sign" }, h("span", { role: "img", "aria-label": state }, SIGNS[state])),
      h("th", { scope: "row" }, label, h("small", {}, text)),
      h("td", {}, value, h("small", {}, asked.replace(/(\d) (?!to)/g, "$1\u00a0"))),
      h("td", {}, marginText, h("span", { class: "bar" }, bar)),
    );
  });
  const head = h(
    "tr",
    {},
    h("td"),
    ["Rule", "Spring", "Margin"].map((text) => h("th", { scope: "col" }, text)),
  );
  return h("table", { class: "rules" }, h("thead", {}, head), h("tbody", {}, body));
}

/** The first cell of each row names it. */
export function grid(rows, header) {
  const head =
    header &&
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        header.map((text) => h(text ? "th" : "td", {}, text)),
      ),
    );
  const body = rows.map(([name, ...cells]) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, name),
      cells.map((cell) => h("td", {}, cell)),
    ),
  );
  return h(
    "div",
    { class: "scrolls", tabindex: header && 0 },
    h("table", { class: "grid" }, head, h("tbody", {}, body)),
  );
}

/** Mark results as those of earlier values, or as current again. A button of the class if-current follows. */
export function outOfDate(element, isOutOfDate) {
  element.classList.toggle("out-of-date", isOutOfDate);
  for (const button of element.querySelectorAll(".if-current")) button.disabled = isOutOfDate;
  element.querySelector(":scope > .stale")?.remove();
  if (isOutOfDate && element.children.length)
    element.prepend(h("p", { class: "stale whole" }, "Out of date: this is for earlier values."));
}
