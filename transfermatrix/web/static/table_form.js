// The settings of Tables: how the file is read, and what its rows are judged by.

import { go, state } from "./address.js";
import { currentSheet } from "./design_form.js";
import { button, byId, fill, h, select } from "./dom.js";
import { Form, known } from "./fields.js";

export class TableForm extends Form {
  /** `typed` hears of an edit of a text, and `change` takes any other new settings. */
  constructor(typed, change) {
    super(
      byId("table-form"),
      () => state.table.inputs,
      () => state.table.units,
      typed,
    );
    this.change = change;
    this.worksheetField = h("div", { class: "field word", hidden: true });
  }

  /** Only a workbook with several has a choice. */
  listWorksheets(titles) {
    const [id, chosen] = [this.id("worksheet"), titles.includes(state.table.worksheet) ? state.table.worksheet : ""];
    const list = select({ "": "the likeliest" }, "", (worksheet) => this.change({ worksheet }), { id });
    list.append(...titles.map((title) => new Option(title, title, false, title === chosen))); // in the workbook's order
    fill(this.worksheetField, h("label", { for: id }, "Worksheet"), list);
    this.worksheetField.hidden = titles.length < 2;
  }

  defaults() {
    return known.kinds[state.table.inputs.kind || "compression"].defaults.check;
  }

  build() {
    const { match, ideal, decimal, encoding } = state.table;
    const ways = { rules: "The rules", sheet: "The sheet in Design" };
    const judge = this.choice("match", "Judge by", ways, match ? "sheet" : "rules", (way) =>
      this.change({ match: way === "sheet" }),
    );
    const units = this.unitSwitch((to) => this.change({ units: to }), "Bare numbers are in");
    const inputs = known.for_rows.map((name) => this.field(name, { plain: true }));

    const marks = { "": "as the numbers show", point: "point", comma: "comma" };
    const mark = select(marks, decimal ?? "", (chosen) => this.change({ decimal: chosen }), { id: this.id("decimal") });
    const onchange = (event) => this.change({ ideal: event.target.checked });
    const quick = h("input", { type: "checkbox", id: this.id("ideal"), checked: !!ideal, onchange });
    const file = [
      h("div", { class: "field word" }, h("label", { for: this.id("decimal") }, "Decimal mark"), mark),
      this.text("encoding", "Encoding", "such as cp1250"),
      h("div", { class: "field flag" }, h("label", {}, quick, "Leave out bow and fit, which is quicker")),
    ];
    this.show(
      h("div", { class: "switches" }, judge, units),
      this.worksheetField,
      match ? this.sheetNotice() : this.group({ title: "For rows that do not say", open: true }, inputs),
      this.group({ title: "The file", open: !!(decimal || encoding || ideal) }, file),
    );
  }

  text(name, label, placeholder) {
    const onchange = (event) => this.change({ [name]: event.target.value });
    const input = h("input", {
      type: "text",
      id: this.id(name),
      value: state.table[name] ?? "",
      placeholder,
      onchange,
    });
    return h("div", { class: "field word" }, h("label", { for: this.id(name) }, label), input);
  }

  sheetNotice() {
    const { title, minimize, maximize, limits } = currentSheet();
    const lower = (name) => known.quantities[name]?.label.toLowerCase() ?? name;
    const goal = `${minimize ? "least" : "greatest"} ${lower(minimize ?? maximize)}`;
    const limited = Object.keys(limits).map(lower).join(", ") || "nothing";
    const words = `The sheet${title ? ` “${title}”` : ""} limits ${limited}. The rows that meet it come first, by the ${goal}.`;
    return h(
      "p",
      { class: "against" },
      h("span", {}, words),
      button("Edit the sheet", () => go({ view: "design" })),
    );
  }
}
