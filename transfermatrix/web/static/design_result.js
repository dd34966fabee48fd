// The answer of Design: the spring to order, or the conflict and its remedies.

import { go } from "./address.js";
import { changeSheet, currentSheet } from "./design_form.js";
import { button, fileStem, h, save } from "./dom.js";
import { known } from "./fields.js";
import { basis, card, cautions, grid, lines, rules, verdict } from "./results.js";

const FOR_BOW = "Any one is enough. Apply changes the sheet, and searches again.";
const FOR_CONFLICT =
  "Any one ends the conflict. Apply changes the sheet, and searches again. The spring may then still bow too far, and you get remedies for that.";

/** These fields with the title block that the form has now. It may have been edited since the search. */
const labelled = (fields) => ({
  ...structuredClone(fields),
  ...Object.fromEntries(known.labels.map((name) => [name, currentSheet()[name]])),
});

/** The same for the report, whose heading names the kind of spring unless the title speaks of a spring. */
function labelledReport(report, kind) {
  const [page, sheet] = [new DOMParser().parseFromString(report, "text/html"), currentSheet()];
  page.title = sheet.title ?? `${kind[0].toUpperCase()}${kind.slice(1)} spring`;
  const beside = /spring/i.test(page.title) ? [] : [" ", h("small", {}, `${kind} spring`)];
  page.querySelector("h1").replaceChildren(page.title, ...beside);
  for (const name of known.labels) page.getElementById(name)?.replaceChildren(sheet[name] ?? "");
  return `<!DOCTYPE html>\n${page.documentElement.outerHTML}`;
}

function openInCheck(fields, text, properties) {
  const check = () => ({ ...labelled(fields), against: labelled(fields.against) });
  return fields && button(text, () => go({ view: "check", check: check(), scene: undefined }), properties);
}

/** `report` is the report's HTML, or nothing while it is being written. */
export function designResult(view, report, form) {
  const html = () => labelledReport(report, view.kind);
  const reportButtons = [
    button("Open the report", () => window.open(URL.createObjectURL(new Blob([html()], { type: "text/html" }))), {
      id: "open-report",
      disabled: !report,
    }),
    button("Save the report", () => save(`${fileStem(currentSheet().title, "spring")}.html`, html(), "text/html"), {
      id: "save-report",
      disabled: !report,
    }),
  ];
  const grounds = view.conditions && basis(view, (name) => form.reveal(name));
  const head = [
    h("div", { class: "whole", id: "design-verdict" }, verdict(view), h("div", { class: "basis" }, grounds)),
    cautions(view.warnings),
  ];
  if (view.causes) {
    const causes = Object.entries(view.causes).map(([title, items]) => [h("h3", {}, title), lines(items)]);
    return [
      head,
      card("The conflict", causes, h("p", { class: "buttons" }, reportButtons)),
      remedies(view.remedies, FOR_CONFLICT),
    ];
  }
  return [
    head,
    view.remedies.length > 0 && remedies(view.remedies, FOR_BOW),
    spring(view, reportButtons),
    evidence(view),
  ];
}

function remedies(ways, meaning) {
  const items = ways.map(({ text, sheet }, place) => {
    const apply = () => changeSheet(labelled(sheet), { run: true });
    const words = h("span", { id: `remedy-${place}` }, text[0].toUpperCase() + text.slice(1));
    return h(
      "li",
      {},
      words,
      button("Apply", apply, { class: "primary if-current", "aria-describedby": `remedy-${place}` }),
    );
  });
  const none = "No single change was found that lets a spring in. Loosen several limits.";
  const lead = h("p", { class: "caption" }, ways.length ? meaning : none);
  return card("Remedies", lead, h("ul", { class: "remedies" }, items));
}

function spring(view, reportButtons) {
  const { order, optimum } = view.open;
  const title = order ? "The spring to order" : "The spring that was found";
  const open = openInCheck(order ?? optimum, "Open in Check", { id: "open-in-check", class: "primary" });
  const source = `data:image/svg+xml,${encodeURIComponent(view.drawing)}`;
  return h(
    "section",
    { class: "card whole" },
    h("div", { class: "card-head" }, h("h2", {}, title), h("p", { class: "buttons" }, open, reportButtons)),
    h("img", { class: "drawing", src: source, alt: "The maker's drawing. Its sizes are in the table below." }),
    h("div", { class: "pair" }, grid(view.sizes), grid(view.making)),
    h("p", { class: "caption" }, view.notes.join(" ")),
  );
}

function evidence({ compared, alternatives, open, ...view }) {
  const link = { class: "link", title: "Open in Check" };
  const others = alternatives.rows.map(([wire, ...cells], place) => [
    openInCheck(open.alternatives[place], wire, link) ?? wire,
    ...cells,
  ]);
  return [
    card("Limits and rules", rules(view.rules), h("p", { class: "caption" }, view.allowances)),
    card(
      compared.title,
      lines(view.lines),
      grid(compared.rows, compared.header),
      open.order && h("p", { class: "buttons" }, openInCheck(open.optimum, "Open the optimum in Check")),
      others.length > 0 && [h("h3", {}, alternatives.title), grid(others, alternatives.header)],
      h("p", { class: "caption" }, view.method),
    ),
  ];
}
