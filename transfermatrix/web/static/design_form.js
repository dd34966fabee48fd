// The form of Design, whose values are the entries of a sheet.

import { go, state } from "./address.js";
import { post } from "./api.js";
import { button, byId, fileButton, fileStem, h, save, select, trouble } from "./dom.js";
import { Form, filledIn, isBlank, known, labelOf } from "./fields.js";

const GOALS = { minimize: "Least", maximize: "Greatest" };
const BOUNDS = { fixed: "exactly", min: "at least", max: "at most", "min,max": "between" };

const EMPTY = { kind: "compression", minimize: "mass", limits: { load_1: "", load_2: "", travel: "" } };

const sheet = () => state.design.sheet;
const kindOf = () => known.kinds[sheet().kind];
const sidesOf = (limit) => (typeof limit === "object" ? ["min", "max"].filter((side) => side in limit) : ["fixed"]);
const endOf = (limit, side) => (typeof limit === "object" ? (limit[side] ?? limit.min ?? limit.max) : limit);

/** The form keeps what was chosen for another kind of spring, and passes over it. So do the next two. */
const limited = () => Object.keys(sheet().limits ?? {}).filter((name) => !isForeign("limitable", name));
const waived = () => [sheet().waive ?? []].flat().filter((name) => !isForeign("waivable", name));
function objective() {
  const goal = sheet().maximize ? "maximize" : "minimize";
  return isForeign("limitable", sheet()[goal]) ? ["minimize", "mass"] : [goal, sheet()[goal]];
}

/** Whether a name is in this list of another kind of spring, and not in that of the sheet's. */
function isForeign(list, name) {
  const has = (kind) => (Array.isArray(kind[list]) ? kind[list].includes(name) : name in kind[list]);
  return !has(kindOf()) && Object.values(known.kinds).some(has);
}

/** The sheet of the form, without the fields that are empty or belong to another kind. */
export function currentSheet() {
  state.design ??= { sheet: structuredClone(known.sheets.valve) };
  const names = kindOf().sheet.flatMap(({ items }) => items.flat());
  const limits = {};
  for (const name of limited()) {
    const limit = sheet().limits[name];
    const ends = typeof limit === "object" ? filledIn(limit, ["min", "max"]) : limit;
    if (typeof ends === "object" ? Object.keys(ends).length : !isBlank(ends)) limits[name] = ends;
  }
  const [goal, name] = objective();
  const entries = { ...sheet(), [goal]: name, waive: waived().length ? waived() : null };
  return { ...filledIn(entries, ["kind", "units", goal, ...names]), limits };
}

/** A change of the sheet, which keeps the comments of its file. */
export const changeSheet = (changed, more) => go({ design: { sheet: changed, source: state.design.source, ...more } });

export class DesignForm extends Form {
  constructor(changed) {
    super(byId("design-form"), sheet, () => sheet().units ?? "si", changed);
  }

  get kind() {
    return kindOf();
  }

  defaults() {
    return this.kind.defaults.sheet;
  }

  change(entries) {
    changeSheet({ ...sheet(), ...entries });
  }

  build() {
    sheet().limits ??= {};
    const groups = this.kind.sheet.map((group) => {
      const fields = group.items.flat().map((name) => this.field(name, { waivable: this.kind.waivable }));
      return this.group(group, fields);
    });
    const kinds = this.kindSwitch((kind) => this.change({ kind }));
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
    const [goal, aimed] = objective();
    const aim = (newGoal, name) => this.change({ minimize: undefined, maximize: undefined, [newGoal]: name });
    const best = this.frame(
      goal,
      this.id("goal"),
      "objective",
      select(GOALS, goal, (other) => aim(other, aimed), { id: this.id("goal"), "aria-label": "Goal" }),
      select(choices, aimed, (name) => aim(goal, name), {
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
    const limits = limited().map((name) => this.limit(name));
    return [
      h("details", { class: "group", open: true }, h("summary", {}, "The best spring has the"), best),
      h("details", { class: "group", open: true }, h("summary", {}, "Limits"), limits, adding),
    ];
  }

  limit(name) {
    const [id, label, sides] = [this.id(`limit-${name}`), labelOf(name), sidesOf(sheet().limits[name])];
    const replace = (limit, more) => {
      const entries = Object.entries({ ...sheet().limits, [name]: limit });
      this.change({ limits: Object.fromEntries(entries.filter(([, each]) => each !== null)), ...more });
    };
    // A side that is not in use is set aside. One that was never typed starts from the other.
    const rebound = (key) => {
      const old = sheet().limits[name];
      const typed = { ...sheet().aside?.[name], ...(typeof old === "object" ? old : { fixed: old }) };
      const ends = key.split(",").map((side) => [side, isBlank(typed[side]) ? endOf(old, side) : typed[side]]);
      replace(key === "fixed" ? ends[0][1] : Object.fromEntries(ends), { aside: { ...sheet().aside, [name]: typed } });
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

  async convert(to) {
    const answer = await post("convert", { fields: sheet(), units: this.units(), to });
    if (!answer.error) return this.change(answer.fields);
    this.build(); // which sets the switch back
    trouble(answer.error);
  }

  async load(file) {
    const answer =
      file.size > known.limits.body ? { error: "It is far larger than any sheet." } : await post("load", file);
    if (answer.error) return trouble(`${file.name} was not loaded. ${answer.error}`);
    go({ design: { sheet: answer.entries, source: answer.source } });
    trouble(answer.warnings.join(" "));
  }

  async save() {
    const answer = await post("save", { sheet: currentSheet(), source: state.design.source });
    trouble(answer.error && `The sheet was not saved. ${answer.error}`);
    if (answer.error) this.mark(answer.fields);
    else save(`${fileStem(sheet().title, "sheet")}.toml`, answer.toml, "application/toml");
  }
}
