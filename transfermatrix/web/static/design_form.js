// The form of Design, whose values are the entries of a sheet.

import { go, state } from "./address.js";
import { post } from "./api.js";
import { button, byId, fileButton, fileStem, h, save, select, trouble } from "./dom.js";
import { Form, filledIn, isBlank, known, labelOf } from "./fields.js";

const GOALS = { minimize: "Least", maximize: "Greatest" };
const BOUNDS = { fixed: "exactly", min: "at least", max: "at most", "min,max": "between" };

const EMPTY = { kind: "compression", minimize: "mass", limits: { load_1: "", load_2: "", travel: "" } };

const sheet = () => state.design.sheet;
const sidesOf = (limit) => (typeof limit === "object" ? ["min", "max"].filter((side) => side in limit) : ["fixed"]);
const endOf = (limit, side) => (typeof limit === "object" ? (limit[side] ?? limit.min ?? limit.max) : limit);

/** The sheet of the form, without the fields that are empty or belong to another kind. */
export function currentSheet() {
  state.design ??= { sheet: structuredClone(known.sheets.valve) };
  const names = known.kinds[sheet().kind].sheet.flatMap(({ items }) => items.flat());
  const limits = {};
  for (const [name, limit] of Object.entries(sheet().limits ?? {})) {
    const ends = typeof limit === "object" ? filledIn(limit, ["min", "max"]) : limit;
    if (typeof ends === "object" ? Object.keys(ends).length : !isBlank(ends)) limits[name] = ends;
  }
  return { ...filledIn(sheet(), ["kind", "units", ...Object.keys(GOALS), ...names]), limits };
}

export class DesignForm extends Form {
  constructor(changed) {
    super(byId("design-form"), sheet, () => sheet().units ?? "si", changed);
  }

  get kind() {
    return known.kinds[sheet().kind];
  }

  defaults() {
    return this.kind.defaults.sheet;
  }

  change(entries) {
    go({ design: { sheet: { ...sheet(), ...entries } } });
  }

  build() {
    sheet().limits ??= {};
    const groups = this.kind.sheet.map((group) => {
      const fields = group.items.flat().map((name) => this.field(name, { waivable: this.kind.waivable }));
      return this.group(group, fields);
    });
    const kinds = this.kindSwitch((kind) => this.changeKind(kind));
    const switches = h(
      "div",
      { class: "switches" },
      kinds,
      this.unitSwitch((to) => this.convert(to)),
    );
    this.show(this.files(), switches, this.job(), groups);
  }

  files() {
    const titles = Object.entries(known.sheets).map(([name, { title }]) => [name, title ?? name.replace("-", " ")]);
    const start = (name) => name && go({ design: { sheet: structuredClone(known.sheets[name] ?? EMPTY) } });
    const properties = { id: this.id("example"), "aria-label": "Start from an example" };
    return h(
      "div",
      { class: "files" },
      select(
        { "": "Start from an example…", ...Object.fromEntries(titles), empty: "An empty sheet" },
        "",
        start,
        properties,
      ),
      fileButton("Load TOML…", (file) => this.load(file), { id: this.id("file"), accept: ".toml,.txt" }),
      button("Save TOML", () => this.save(), { id: this.id("save") }),
    );
  }

  /** The objective and the limits. */
  job() {
    const choices = Object.fromEntries(this.kind.limitable.map((name) => [name, labelOf(name)]));
    const goal = sheet().maximize ? "maximize" : "minimize";
    const aim = (newGoal, name) => this.change({ minimize: undefined, maximize: undefined, [newGoal]: name });
    const objective = this.frame(
      goal,
      this.id("goal"),
      "objective",
      select(GOALS, goal, (other) => aim(other, sheet()[goal]), { id: this.id("goal"), "aria-label": "Goal" }),
      select(choices, sheet()[goal], (name) => aim(goal, name), {
        id: this.id("objective"),
        "aria-label": "Objective",
      }),
    );

    const unlimited = Object.entries(choices).filter(([name]) => !(name in sheet().limits));
    const add = (name) => {
      this.change({ limits: { ...sheet().limits, [name]: { max: "" } } });
      byId(this.id(`limit-${name}-max`)).focus();
    };
    const properties = { id: this.id("add-limit"), "aria-label": "A quantity to limit" };
    const adder = select({ "": "Choose a quantity…", ...Object.fromEntries(unlimited) }, "", () => {}, properties);
    const adding = h(
      "div",
      { class: "adding" },
      adder,
      button("Add a limit", () => adder.value && add(adder.value)),
    );
    const limits = Object.keys(sheet().limits).map((name) => this.limit(name));
    return [
      h("details", { class: "group", open: true }, h("summary", {}, "The best spring has the"), objective),
      h("details", { class: "group", open: true }, h("summary", {}, "Limits"), limits, adding),
    ];
  }

  limit(name) {
    const [id, label, sides] = [this.id(`limit-${name}`), labelOf(name), sidesOf(sheet().limits[name])];
    const replace = (limit) => {
      const entries = Object.entries({ ...sheet().limits, [name]: limit });
      this.change({ limits: Object.fromEntries(entries.filter(([, each]) => each !== null)) });
    };
    const rebound = (key) => {
      const old = sheet().limits[name];
      const ends = key.split(",").map((side) => [side, endOf(old, side)]);
      replace(key === "fixed" ? ends[0][1] : Object.fromEntries(ends));
    };
    const entries = sides.map((side) => {
      const set = (text) => {
        if (side === "fixed") sheet().limits[name] = text;
        else sheet().limits[name][side] = text;
        this.changed(name);
      };
      const properties = {
        id: `${id}-${side}`,
        "aria-label": `${label}, ${BOUNDS[side]}`,
        "aria-describedby": `${id}-fault`,
      };
      return this.entry(name, endOf(sheet().limits[name], side), set, properties);
    });
    const bound = select(BOUNDS, sides.join(), rebound, { id: `${id}-bound`, "aria-label": `How ${label} is limited` });
    const remove = () => {
      replace(null);
      byId(this.id("add-limit")).focus({ preventScroll: true });
    };
    const remover = button("✕", remove, { class: "remove", "aria-label": `Remove the limit on ${label}` });
    return this.frame(
      name,
      id,
      "limit",
      h("span", { class: "name" }, label),
      bound,
      h("span", { class: "ends" }, entries),
      remover,
    );
  }

  /** What both kinds have is kept. */
  changeKind(kind) {
    const has = (name) => known.kinds[kind].limitable.includes(name);
    const limits = Object.fromEntries(Object.entries(sheet().limits).filter(([name]) => has(name)));
    const goal = has(sheet().minimize ?? sheet().maximize) ? {} : { minimize: "mass", maximize: undefined };
    this.change({ kind, limits, waive: [], ...goal });
  }

  async convert(to) {
    const answer = await post("convert", { fields: sheet(), units: this.units(), to });
    if (!answer.error) return this.change(answer.fields);
    this.build(); // which sets the switch back
    trouble(answer.error);
  }

  async load(file) {
    const answer =
      file.size > known.limits.body ? { error: "It is far larger than any sheet." } : await post("sheet", file);
    if (answer.error) trouble(`${file.name} was not loaded. ${answer.error}`);
    else go({ design: { sheet: answer.entries } });
  }

  async save() {
    const answer = await post("sheet", currentSheet());
    if (answer.error) trouble(`The sheet was not saved. ${answer.error}`);
    else save(`${fileStem(sheet().title, "sheet")}.toml`, answer.toml, "application/toml");
  }
}
