// How the columns of a table were read, with the means to correct that.

import { h, select } from "./dom.js";
import { known, labelOf } from "./fields.js";

/** `table` has the user's choices so far, and `change` takes new ones. */
export function columnsTable(columns, table, change) {
  const names = known.columns[table.match ? "stock" : "check"];
  const choices = { "": "not read", ...Object.fromEntries(names.map((name) => [name, labelOf(name)])) };

  const readAs = (column, name) => {
    const chosen = Object.fromEntries(
      Object.entries(table.columns ?? {}).filter(([, header]) => header !== column.header),
    );
    // The input that it gave is now read from no column, lest this one be recognized again.
    if (column.name) chosen[column.name] = "";
    if (name) chosen[name] = column.header;
    change({ columns: chosen });
  };

  const rows = columns.map((column, place) => {
    const properties = {
      id: `column-${place}`,
      "aria-label": `Read ${column.header} as`,
      disabled: !column.header.trim(),
    };
    const unit =
      column.unit && `${column.states_unit ? "in" : "taken as in"} ${column.unit === "in" ? "inches" : column.unit}`;
    const how = [column.how, unit].filter(Boolean).join(", ");
    return h(
      "tr",
      { class: column.name ? "read" : "unread" },
      h("th", { scope: "row" }, column.header || "(no header)", h("small", {}, column.samples.join(" · "))),
      h(
        "td",
        {},
        select(choices, column.name, (name) => readAs(column, name), properties),
        h("small", {}, how),
        column.unknown.map((text, at) => unknownWord(column.name, text, `${properties.id}-word-${at}`, table, change)),
      ),
    );
  });
  const head = h("tr", {}, h("th", { scope: "col" }, "In the file"), h("th", { scope: "col" }, "Read as"));
  return h("table", { class: "columns" }, h("thead", {}, head), h("tbody", {}, rows));
}

/** A text in a column of words that is none of the known ones. */
function unknownWord(name, text, id, table, change) {
  const others = Object.entries(table.values?.[name] ?? {}).filter(([other]) => other !== text);
  const means = (value) => {
    const own = Object.fromEntries(value ? [...others, [text, value]] : others);
    change({ values: { ...table.values, [name]: own } });
  };
  const choices = { "": "not known", ...known.quantities[name].choices };
  return h(
    "label",
    { class: "unknown-word" },
    `“${text}” means`,
    select(choices, table.values?.[name]?.[text], means, { id }),
  );
}
