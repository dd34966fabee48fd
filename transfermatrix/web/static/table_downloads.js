// The downloads of a checked table.

import { remember, state } from "./address.js";
import { button, bytesOf, fileStem, h, save, select, trouble } from "./dom.js";
import { askInTurn } from "./table_jobs.js";

const TYPES = { csv: "text/csv", xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet" };
const MARKS = { "": "the file's decimal mark", ".": "decimal points", ",": "decimal commas" };

/** A spreadsheet that expects decimal commas takes 0.5 for text, and 1.5 for a date. */
const csvChoices = () => ({ units: true, mark: (0.5).toLocaleString().includes(",") ? "," : "", ...state.table.csv });

function choose(choice) {
  state.table.csv = { ...state.table.csv, ...choice };
  remember();
}

async function download(asked, rows, format) {
  if (!rows.length) return trouble("No row passes the filters, so there is nothing to download.");
  const { units, mark } = csvChoices();
  const last = await askInTurn("table/file", { ...asked, rows, format, csv_units: units, csv_mark: mark || null });
  if (!last.result) return trouble(last.error);
  const stem = fileStem(asked.name.replace(/\.\w+$/, ""), "table");
  save(`${stem}-checked.${format}`, bytesOf(last.result.content), TYPES[format]);
  trouble(last.result.warnings.join(" "));
}

/** `asked` is the request that the results are for, and `rows()` gives the places of those to download. */
export function downloadControls(asked, rows) {
  const { units, mark } = csvChoices();
  const onchange = (event) => choose({ units: event.target.checked });
  const buttons = Object.keys(TYPES).map((format) =>
    button(`Download ${format}`, () => download(asked, rows(), format), {
      id: `download-${format}`,
      class: "if-current",
    }),
  );
  return [
    h(
      "label",
      {},
      "CSV with ",
      select(MARKS, mark, (chosen) => choose({ mark: chosen }), { id: "download-mark" }),
    ),
    h(
      "label",
      {},
      h("input", { type: "checkbox", id: "download-units", checked: units, onchange }),
      " units in its header",
    ),
    buttons,
  ];
}
