// The form of Check. It keeps what was typed for another shape or section, and asks only about what it shows.

import { go, state } from "./address.js";
import { post } from "./api.js";
import { base64Of, button, byId, fileButton, h, select, trouble } from "./dom.js";
import { Form, filledIn, known, labelOf } from "./fields.js";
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
const SLIDING = [...FROM_PROFILE, ...SECTIONS.flat, ...SHAPES.barrel, "initial_tension", "load_2"];

/** The last of the variants of which a field is given, of those that only it has. */
const variantOf = (variants, values) =>
  Object.keys(variants).findLast((key) => !variants[key].length || ownField(variants, key) in values) ??
  Object.keys(variants)[0];
const ownField = (variants, key) => (variants === SECTIONS ? variants[key].at(-1) : variants[key][0]);

export class CheckForm extends Form {
  constructor(changed) {
    super(
      byId("check-form"),
      () => state.check,
      () => state.check.units,
      changed,
    );
    this.sliders = new Map();
    this.last = null;
    this.byKind = {};
  }

  /** Hear of a good answer, from which other ways to give the spring are taken. */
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
    this.show(h("div", { class: "switches" }, kinds, units), this.sheetNotice(), groups);
    this.follow(Object.fromEntries([...this.sliders.keys()].map((name) => [name, Number(state.check[name])])));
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
    const values = { ...state.check };
    const suggested = this.last?.request.units === this.units() ? this.last.suggested : null;
    const take = (all, wanted) => {
      for (const name of Object.values(all).flat()) if (!wanted.includes(name)) delete values[name];
      for (const name of wanted) values[name] ??= suggested?.[name] ?? "";
    };
    take(variants, variants[key]);
    if (variants === SHAPES && key !== "cylinder") take(SECTIONS, SECTIONS.round); // the shapes are of round wire
    go({ check: values });
  }

  /** Give the same spring by another input of a family. If it could not be checked, the field is left empty. */
  restate(family, way) {
    const values = { ...state.check };
    const isCurrent = JSON.stringify(this.last?.request) === JSON.stringify(this.request());
    for (const name of family) delete values[name];
    go({ check: { ...values, [way]: "", ...(isCurrent && this.last.restated[way]) } });
  }

  /** Take these sizes, in place of any that say the same in another way. */
  take(sizes) {
    const values = { ...state.check };
    for (const family of this.kind.check.flatMap(({ items }) => items)) {
      if (family.some((name) => name in sizes)) for (const name of family) delete values[name];
    }
    go({ check: { ...values, ...sizes } });
  }

  /** The spring of this kind that was here last, or else an example. */
  startFrom(kind) {
    this.byKind[state.check.kind] = state.check;
    this.convert(this.byKind[kind] ?? { ...known.kinds[kind].example, units: "si" }, this.units());
  }

  async convert(fields, to) {
    const answer = await post("convert", { fields, units: fields.units, to });
    if (!answer.error) return go({ check: answer.fields });
    this.build(); // which sets the switch back
    trouble(answer.error);
  }

  async loadProfile(file) {
    const answer = await post("profile", { name: file.name, content: await base64Of(file), units: this.units() });
    if (answer.error) return this.mark({ profile: answer.error });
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
