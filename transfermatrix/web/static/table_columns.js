// How the columns of a table were read, with the means to correct that.

import { state } from "./address.js";
import { h, select } from "./dom.js";
import { known, labelOf } from "./fields.js";

/** `change` takes the user's new choices. */
export function columnsTable(columns, change) {
  const names = known.columns[state.table.match ? "stock" : "check"];
  const choices = { "": "not read", ...Object.fromEntries(names.map((name) => [name, labelOf(name)])) };

  // Only a column's last meaning is kept, so one that is tried on the way leaves no trace.
  const readAs = ({ key }, name) => {
    const others = (state.table.meanings ?? []).filter(([header]) => header !== key);
    change({ meanings: [...others, [key, name]] });
  };

  const rows = columns.map((column, place) => {
    const properties = {
      id: `column-${place}`,
      "aria-label": `Read ${column.header.trim() || column.key} as`,
    };
    const list = select(choices, column.name, (name) => readAs(column, name), properties);
    // So that "not read" can be chosen too, which settles the doubt.
    if (column.in_doubt) {
      list.prepend(h("option", { disabled: true }, "in doubt"));
      list.selectedIndex = 0;
    }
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
        list,
        h("small", {}, how),
        column.unknown.map((text, at) => unknownWord(column.name, text, `${properties.id}-word-${at}`, change)),
      ),
    );
  });
  const head = h("tr", {}, h("th", { scope: "col" }, "In the file"), h("th", { scope: "col" }, "Read as"));
  return h("table", { class: "columns" }, h("thead", {}, head), h("tbody", {}, rows));
}

/** A text in a column of words that is none of the known ones. */
function unknownWord(name, text, id, change) {
  const means = (value) => {
    const { values } = state.table;
    const others = Object.entries(values?.[name] ?? {}).filter(([other]) => other !== text);
    const own = Object.fromEntries(value ? [...others, [text, value]] : others);
    change({ values: { ...values, [name]: own } });
  };
  const choices = { "": "not known", ...known.quantities[name].choices };
  return h(
    "label",
    { class: "unknown-word" },
    `“${text}” means`,
    select(choices, state.table.values?.[name]?.[text], means, { id }),
  );
}
