// The form of Check. It asks only about what it shows. What was typed for another shape, section or way is set aside.

import { go, state } from "./address.js";
import { post } from "./api.js";
import { base64Of, button, byId, fileButton, h, select, trouble } from "./dom.js";
import { Form, filledIn, isBlank, known, labelOf } from "./fields.js";
import { Slider } from "./sliders.js";

const SHAPES = {
  cylinder: [],
  cone: ["top_diameter"],
  barrel: ["middle_diameter", "top_diameter"],
  profile: ["profile"],
};
const SECTIONS = {
  round: ["wire_diameter"],
  tube: ["wire_diameter", "wire_bore"],
  flat: ["wire_width", "wire_height"],
};
const FROM_PROFILE = ["wire_diameter", "mean_diameter", "active_coils", "free_length"];
const EMPTY = { outer_diameter: "", total_coils: "" }; // the ways in which a drawing gives them
const SLIDING = [...FROM_PROFILE, ...SECTIONS.flat, ...SHAPES.barrel, "initial_tension", "load_2"];

/** The last of the variants of which a field is given, of those that only it has. */
const variantOf = (variants, values) =>
  Object.keys(variants).findLast((key) => !variants[key].length || ownField(variants, key) in values) ??
  Object.keys(variants)[0];
const ownField = (variants, key) => (variants === SECTIONS ? variants[key].at(-1) : variants[key][0]);

export class CheckForm extends Form {
  /** `refused` hears of a profile's file that could not be read. */
  constructor(changed, refused) {
    super(
      byId("check-form"),
      () => state.check,
      () => state.check.units,
      changed,
    );
    this.sliders = new Map();
    this.last = null;
    this.byKind = {};
    this.refused = refused;
    this.untouched = {}; // the values that were suggested
  }

  /** Hear of a good answer, from which the values for another shape are suggested. */
  answered(answer, request) {
    this.last = { ...answer, request };
    this.mark({});
    this.follow(answer.numbers);
  }

  get kind() {
    return known.kinds[state.check.kind];
  }

  defaults() {
    const { against } = state.check;
    return against ? { ...this.kind.defaults.sheet, ...against } : this.kind.defaults.check;
  }

  /** Whether a family of fields is in the form, for this shape and section. */
  isShown(family) {
    const [shape, section] = [variantOf(SHAPES, state.check), variantOf(SECTIONS, state.check)];
    const has = (names) => family.some((name) => names.includes(name));
    if (shape === "profile" && has(FROM_PROFILE)) return false;
    if (has(Object.values(SHAPES).flat())) return has(SHAPES[shape]);
    return !has(Object.values(SECTIONS).flat()) || has(SECTIONS[section]);
  }

  /** What to ask the server. */
  request() {
    const families = this.kind.check.flatMap(({ items }) => items).filter((family) => this.isShown(family));
    return filledIn(state.check, ["kind", "units", "against", ...families.map((family) => this.wayOf(family))]);
  }

  /** Which of a family of inputs is given. */
  wayOf(family) {
    return family.find((name) => name in state.check) ?? family[0];
  }

  build() {
    this.sliders.clear();
    const groups = this.kind.check.map((group, place) => {
      const fields = group.items.filter((family) => this.isShown(family)).map((family) => this.family(family));
      return this.group(group, place === 0 && this.variants(group), fields);
    });
    const kinds = this.kindSwitch((kind) => this.startFrom(kind));
    const units = this.unitSwitch((to) => this.convert(state.check, to));
    this.show(h("div", { class: "switches" }, kinds, units), this.starts(), this.sheetNotice(), groups);
    this.follow(Object.fromEntries([...this.sliders.keys()].map((name) => [name, Number(state.check[name])])));
  }

  starts() {
    const start = (fields) => {
      this.last = null;
      this.convert({ ...fields, kind: state.check.kind, units: "si" }, this.units());
    };
    return h(
      "div",
      { class: "files" },
      button("Start empty", () => start(EMPTY), { id: this.id("empty") }),
      button("Show the example", () => start(this.kind.example), { id: this.id("example") }),
    );
  }

  /** Whether a size or a load has been given. */
  isBegun() {
    return Object.keys(this.request()).some((name) => known.quantities[name]?.form === "number");
  }

  follow(numbers) {
    for (const [name, slider] of this.sliders) slider.follow(numbers[name]);
  }

  family(family) {
    const name = this.wayOf(family);
    const options = { waivable: this.kind.waivable };
    if (family.length > 1) {
      const ways = Object.fromEntries(family.map((way) => [way, labelOf(way)]));
      const properties = { id: this.id(`way-${family[0]}`), class: "way", "aria-label": `Give ${labelOf(name)} as` };
      options.label = select(ways, name, (way) => this.restate(family, way), properties);
    }
    if (family.some((each) => SLIDING.includes(each))) {
      const sizes = name === "wire_diameter" ? known.wire_sizes[this.units()] : undefined;
      this.sliders.set(name, new Slider(labelOf(name), this.id(`${name}-slider`), () => byId(this.id(name)), sizes));
      options.below = this.sliders.get(name).element;
    }
    const old = isBlank(state.check[name]) && family.find((way) => way !== name && state.check.aside?.[way]);
    if (old) {
      const hint = `${labelOf(old)} was ${state.check.aside[old]}. It could not be converted, and is kept.`;
      options.below = [options.below, h("p", { class: "hint" }, hint)];
    }
    if (name === "profile") options.below = fileButton("Load a profile…", (file) => this.loadProfile(file));
    if (name === "material" && state.check.against) options.blank = "as the sheet has it";
    return this.field(name, options);
  }

  /** The choice of shape and of section, for a kind of spring that has them. */
  variants({ items }) {
    const names = items.flat();
    const chooser = (name, legend, variants) => {
      const choices = Object.fromEntries(Object.keys(variants).map((key) => [key, key]));
      return this.choice(name, legend, choices, variantOf(variants, state.check), (key) => this.vary(variants, key));
    };
    const hasShapes = names.includes("profile");
    const hasSections = names.includes("wire_bore") && variantOf(SHAPES, state.check) === "cylinder";
    return [hasShapes && chooser("shape", "Shape", SHAPES), hasSections && chooser("section", "Wire", SECTIONS)];
  }

  vary(variants, key) {
    const [values, aside] = [{ ...state.check }, { ...state.check.aside }];
    const suggested = this.last?.request.units === this.units() ? this.last.suggested : null;
    const take = (all, wanted) => {
      for (const name of Object.values(all).flat()) {
        if (wanted.includes(name)) continue;
        if (!isBlank(values[name]) && values[name] !== this.untouched[name]) aside[name] = values[name];
        delete values[name];
      }
      for (const name of wanted.filter((each) => !(each in values))) {
        this.untouched[name] = name in aside ? undefined : suggested?.[name];
        values[name] = aside[name] ?? suggested?.[name] ?? "";
        delete aside[name];
      }
    };
    take(variants, variants[key]);
    if (variants === SHAPES) {
      // The other shapes are of round wire, and a cylinder gets its section back.
      if (variantOf(SHAPES, state.check) === "cylinder") aside.section = variantOf(SECTIONS, state.check);
      take(SECTIONS, (key === "cylinder" && SECTIONS[aside.section]) || SECTIONS.round);
    }
    go({ check: { ...values, aside } });
  }

  /** Give the same spring by another input of a family. If the form has an error that forbids it, set the old aside. */
  async restate(family, way) {
    const { ways } = await post("restate", this.request());
    const [values, aside] = [{ ...state.check }, { ...state.check.aside }];
    for (const name of family) {
      if (ways?.[way]) delete aside[name];
      else if (!isBlank(values[name])) aside[name] = values[name];
      delete values[name];
    }
    const fields = ways?.[way] ?? { [way]: aside[way] ?? "" };
    delete aside[way];
    go({ check: { ...values, ...fields, aside } });
  }

  /** Take these sizes, in place of any that say the same in another way. */
  take(sizes) {
    const values = { ...state.check };
    for (const family of this.kind.check.flatMap(({ items }) => items)) {
      if (family.some((name) => name in sizes)) for (const name of family) delete values[name];
    }
    go({ check: { ...values, ...sizes } });
  }

  /** The spring of this kind that was here last, or else an example. An empty form stays empty. */
  startFrom(kind) {
    const fresh = { ...(this.isBegun() ? known.kinds[kind].example : EMPTY), kind, units: "si" };
    this.byKind[state.check.kind] = state.check;
    this.convert(this.byKind[kind] ?? fresh, this.units());
  }

  async convert(fields, to) {
    const answer = await post("convert", { fields, units: fields.units, to });
    if (!answer.error) return go({ check: answer.fields });
    this.build(); // which sets the switch back
    trouble(answer.error);
  }

  async loadProfile(file) {
    const answer = await post("profile", { name: file.name, content: await base64Of(file), units: this.units() });
    if (answer.error) return this.refused({ ...answer, error: `${file.name} was not loaded. ${answer.error}` });
    go({ check: { ...state.check, profile: answer.profile } });
    trouble(answer.warnings.join(" "));
  }

  sheetNotice() {
    const { against, ...alone } = state.check;
    if (!against) return null;
    const own = typeof against.material === "object" && !alone.material ? " Its own material goes with it." : "";
    const words = `It is judged by the sheet${against.title ? ` “${against.title}”` : ""} too.`;
    const drop = button("Drop the sheet", () => go({ check: alone }), { title: `Judge by the rules alone.${own}` });
    return h("p", { class: "against" }, h("span", {}, words), drop);
  }
}
