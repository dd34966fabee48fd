// The rows of a checked table, which the user sorts and filters.

import { button, fill, h, select } from "./dom.js";
import { readFilter } from "./filters.js";

const PAGE = 100;
const LONG = 40; // a cell with more letters may wrap
const JUDGEMENT = 1; // the place of that column, which is always shown, like the name before it
const SIGNS = { yes: "✓ yes", NO: "✕ no", unknown: "? unknown", error: "! error" };
const collator = new Intl.Collator(undefined, { numeric: true });

export class Listing {
  /** `choices` has the `sort`, the `filters` and what is `shown`, by the columns' headers. `changed` hears of a change. */
  constructor({ header, rows, places, columns }, choices, changed, open) {
    Object.assign(this, { header, rows, places, columns, changed, open });
    this.values = columns.map(({ values }) => values?.map((value) => Number(value ?? Number.NaN)));
    this.ticks = h("div");
    this.head = h("thead");
    this.body = h("tbody");
    this.foot = h("p", { class: "buttons" });
    this.element = [
      h("details", { class: "shown-columns" }, h("summary", {}, "Columns to show"), this.ticks),
      h("div", { class: "scrolls listing" }, h("table", {}, this.head, this.body)),
      this.foot,
    ];
    this.follow(choices);
  }

  /** Show these choices, and keep the user's next ones in them. */
  follow(choices) {
    Object.assign(this, { choices, count: PAGE });
    this.showTicks();
    this.showHead();
    this.showRows();
  }

  /** The places of the columns that are shown. No other one sorts or filters. */
  shownColumns() {
    const isShown = (at) => at <= JUDGEMENT || (this.choice("shown", at) ?? this.columns[at].shown);
    return [...this.header.keys()].filter(isShown);
  }

  choice(sort, at) {
    const chosen = this.choices[sort] ?? {};
    return Object.hasOwn(chosen, this.header[at]) ? chosen[this.header[at]] : undefined;
  }

  choose(sort, at, value) {
    this.choices[sort] = { ...this.choices[sort], [this.header[at]]: value };
  }

  filters() {
    return this.shownColumns().flatMap((at) => {
      const text = String(this.choice("filters", at) ?? "");
      if (!text.trim()) return [];
      if (at === JUDGEMENT) return { at, passes: (_, cell) => cell === text, words: `is ${text.toLowerCase()}` };
      return { at, ...readFilter(text, this.columns[at]) };
    });
  }

  /** The indexes of the rows that pass the filters, in the order shown. */
  shown() {
    const filters = this.filters();
    const kept = [...this.rows.keys()].filter((index) =>
      filters.every(({ at, passes }) => passes(this.values[at]?.[index], this.rows[index][at])),
    );
    const [name, direction] = this.choices.sort ?? [];
    const at = this.header.indexOf(name);
    if (!this.shownColumns().includes(at)) return kept;
    const keys = this.values[at] ?? this.rows.map((row) => row[at]);
    const compare = this.values[at] ? (a, b) => a - b || 0 : collator.compare;
    const isEmpty = (key) => key === "" || Number.isNaN(key); // those come last either way
    return kept.sort((a, b) => isEmpty(keys[a]) - isEmpty(keys[b]) || direction * compare(keys[a], keys[b]));
  }

  /** Their places in the user's table. */
  shownPlaces() {
    return this.shown().map((index) => this.places[index]);
  }

  showTicks() {
    const shown = this.shownColumns();
    const ticks = this.header.map((name, at) => {
      const onchange = (event) => {
        this.choose("shown", at, event.target.checked);
        this.showHead();
        this.update();
      };
      return h("label", {}, h("input", { type: "checkbox", checked: shown.includes(at), onchange }), name);
    });
    fill(this.ticks, ticks.slice(JUDGEMENT + 1));
  }

  showHead() {
    const [sorted, direction] = this.choices.sort ?? [];
    const titles = this.shownColumns().map((at) => {
      const name = this.header[at];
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
        { ...properties, class: this.values[at] ? "number" : false },
        button([name, arrow], sort, { id: `sort-${at}` }),
      );
    });
    const filters = this.shownColumns().map((at) => {
      const set = (text) => {
        this.choose("filters", at, text);
        this.update();
      };
      const value = this.choice("filters", at) ?? "";
      const properties = { id: `filter-${at}`, "aria-label": `Filter ${this.header[at]}` };
      if (at === JUDGEMENT) return h("td", {}, select({ "": "all", ...SIGNS }, value, set, properties));
      const placeholder = this.values[at] ? this.columns[at].unit || "a-b" : "text";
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
    const [shown, columns] = [this.shown(), this.shownColumns().slice(JUDGEMENT + 1)];
    const rows = shown.slice(0, this.count).map((index) => {
      const cells = this.rows[index];
      const [label, judgement] = cells;
      const open = button(label || "(no name)", () => this.open(this.places[index]), {
        class: "link",
        title: "Open in Check",
      });
      const others = columns.map((at) => {
        const kind = this.values[at] ? "number" : cells[at].length > LONG ? "words long" : "words";
        return h("td", { class: kind }, cells[at] === "inf" ? "∞" : cells[at]);
      });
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
    const asked = this.filters().map(({ at, words }) => `${this.header[at]} ${words}`);
    const words = h(
      "span",
      { id: "listing-count", class: "muted", role: "status" },
      `${shown.length} of ${this.rows.length} rows${first}.`,
      asked.length > 0 && ` Filters: ${asked.join("; ")}.`,
    );
    fill(this.foot, words, first && button("Show more", more, { id: "listing-more" }));
  }
}
