// The rows of a checked table, which the user sorts and filters.

import { button, fill, h, select } from "./dom.js";

const PAGE = 100;
const [JUDGEMENT, FAILED] = [1, 2]; // the places of these columns
const SIGNS = { yes: "✓ yes", NO: "✕ no", unknown: "? unknown", error: "! error" };
const NUMBER = "([-+]?[\\d.]+(?:e[-+]?\\d+)?)";
const collator = new Intl.Collator(undefined, { numeric: true });

/** A cell may have a decimal comma, or a unit after its number. */
const numberIn = (cell) => (cell === "inf" ? Infinity : Number.parseFloat(cell.replace(",", ".")));

/** A test of a cell, from `>5`, `<=5`, `=5`, `5..10`, or any text that it must contain. */
function matcher(filter) {
  const text = filter.trim().toLowerCase();
  const numeric = text.replaceAll(",", ".");
  const range = numeric.match(/^(.*\d)\s*\.\.\s*([-+]?\d.*)$/);
  if (range) return (cell) => numberIn(cell) >= Number(range[1]) && numberIn(cell) <= Number(range[2]);
  const [, sign, bound] = numeric.match(new RegExp(`^([<>]=?|=)\\s*${NUMBER}$`)) ?? [];
  if (!sign) return (cell) => cell.toLowerCase().includes(text);
  const side = (number) =>
    number < Number(bound) ? "<" : number > Number(bound) ? ">" : number === Number(bound) ? "=" : "?";
  return (cell) => sign.includes(side(numberIn(cell)));
}

export class Listing {
  /** `choices` has the `sort` and the `filters`, by the columns' headers. `changed` hears when they change. */
  constructor({ header, rows, places }, choices, changed, open) {
    Object.assign(this, { header, rows, places, choices, changed, open, count: PAGE });
    const isNumber = (cell) => cell === "" || !Number.isNaN(numberIn(cell));
    this.isNumeric = header.map((_, at) => at > FAILED && rows.every((row) => isNumber(row[at])));
    this.head = h("thead");
    this.body = h("tbody");
    this.foot = h("p", { class: "buttons" });
    this.element = [h("div", { class: "scrolls listing" }, h("table", {}, this.head, this.body)), this.foot];
    this.showHead();
    this.showRows();
  }

  /** The indexes of the rows that pass the filters, in the order shown. */
  shown() {
    const filters = this.header.map((name) => this.choices.filters?.[name]);
    const tests = filters.map((filter, at) =>
      at === JUDGEMENT && filter ? (cell) => cell === filter : matcher(filter ?? ""),
    );
    const kept = [...this.rows.keys()].filter((index) =>
      this.rows[index].every((cell, at) => !filters[at] || tests[at](cell)),
    );
    const [name, direction] = this.choices.sort ?? [];
    const at = this.header.indexOf(name);
    if (at < 0) return kept;
    const compare = this.isNumeric[at] ? (a, b) => numberIn(a) - numberIn(b) || 0 : collator.compare;
    return kept.sort((first, second) => {
      const [a, b] = [this.rows[first][at], this.rows[second][at]];
      return (a === "") - (b === "") || direction * compare(a, b); // empty cells come last either way
    });
  }

  /** Their places in the user's table. */
  shownPlaces() {
    return this.shown().map((index) => this.places[index]);
  }

  showHead() {
    const [sorted, direction] = this.choices.sort ?? [];
    const titles = this.header.map((name, at) => {
      const own = name === sorted ? direction : 0;
      const sort = () => {
        this.choices.sort = own < 0 ? undefined : [name, own ? -1 : 1];
        this.showHead();
        this.update();
      };
      const arrow = h("span", { "aria-hidden": "true" }, ["▼", "", "▲"][own + 1]);
      const properties = { scope: "col", "aria-sort": ["descending", false, "ascending"][own + 1] };
      return h(
        "th",
        { ...properties, class: this.isNumeric[at] && "number" },
        button([name, arrow], sort, { id: `sort-${at}` }),
      );
    });
    const filters = this.header.map((name, at) => {
      const set = (text) => {
        this.choices.filters = { ...this.choices.filters, [name]: text };
        this.update();
      };
      const value = this.choices.filters?.[name] ?? "";
      const properties = { id: `filter-${at}`, "aria-label": `Filter ${name}` };
      if (at === JUDGEMENT) return h("td", {}, select({ "": "all", ...SIGNS }, value, set, properties));
      const placeholder = this.isNumeric[at] ? "a..b" : "text";
      return h(
        "td",
        {},
        h("input", { ...properties, value, placeholder, size: 4, oninput: (event) => set(event.target.value) }),
      );
    });
    fill(this.head, h("tr", {}, titles), h("tr", { class: "filters" }, filters));
  }

  update() {
    this.count = PAGE;
    this.showRows();
    this.changed();
  }

  showRows() {
    const shown = this.shown();
    const rows = shown.slice(0, this.count).map((index) => {
      const [label, judgement, ...cells] = this.rows[index];
      const open = button(label || "(no name)", () => this.open(this.places[index]), {
        class: "link",
        title: "Open in Check",
      });
      const others = cells.map((cell, at) =>
        h("td", { class: this.isNumeric[at + 2] ? "number" : "words" }, cell === "inf" ? "∞" : cell),
      );
      return h(
        "tr",
        { class: judgement.toLowerCase() },
        h("th", { scope: "row" }, open),
        h("td", { class: "judged" }, SIGNS[judgement]),
        others,
      );
    });
    fill(this.body, rows);
    const more = () => {
      this.count += 5 * PAGE;
      this.showRows();
    };
    const first = rows.length < shown.length ? `, of which the first ${rows.length} are shown` : "";
    const words = h(
      "span",
      { id: "listing-count", class: "muted", role: "status" },
      `${shown.length} of ${this.rows.length} rows${first}.`,
    );
    fill(this.foot, words, first && button("Show more", more, { id: "listing-more" }));
  }
}
