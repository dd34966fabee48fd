// The fields of a form, made from the rows of the quantities that the server sends.

import { button, fill, h, select } from "./dom.js";
import { PICTURED, picture } from "./pictures.js";

/** What the server says of quantities, kinds of spring, examples and limits. */
export const known = {};

export const labelOf = (name) => known.quantities[name]?.label ?? name;
export const isBlank = (value) => value === undefined || value === null || String(value).trim() === "";

/** The values of these names that are filled in. */
export function filledIn(values, names) {
  const isFilled = (name) => (typeof values[name] === "object" ? values[name] !== null : !isBlank(values[name]));
  return Object.fromEntries(names.filter(isFilled).map((name) => [name, values[name]]));
}

/** Whether all that a refusal finds wrong with these values is that a field has not been filled in yet. */
export function onlyLacks({ fields = {} }, values) {
  const names = Object.keys(fields);
  return names.length > 0 && names.every((name) => !(name in values || name in (values.limits ?? {})));
}

const hasOwnUnit = (text) => /[\d.]\s*(?!e[-+]?\d*$)[^\d\s.,/+-]/i.test(text);

export class Form {
  /** `values()` gives the object that the fields edit, and `changed` hears of every edit. */
  constructor(element, values, units, changed) {
    Object.assign(this, { element, values, units, changed });
    this.opened = new Map();
  }

  /** What each empty field stands for, where that is known. */
  defaults() {
    return {};
  }

  id(name) {
    return `${this.element.id}-${name}`;
  }

  set(name, value) {
    this.values()[name] = value;
    this.changed(name);
  }

  show(...children) {
    fill(this.element, ...children);
  }

  /** Put each message under its field, and clear all others. Returns whether any field was marked. */
  mark(messages) {
    let isMarked = false;
    for (const field of this.element.querySelectorAll("[data-field]")) {
      const message = messages[field.dataset.field] ?? "";
      field.querySelector(".fault").textContent = message;
      for (const input of field.querySelectorAll("[aria-describedby]")) input.setAttribute("aria-invalid", !!message);
      if (message) field.closest("details")?.setAttribute("open", "");
      const isTypedIn =
        field.contains(document.activeElement) && document.activeElement.matches('[type="text"], textarea');
      if (message && isTypedIn) field.querySelector(".fault").scrollIntoView({ block: "nearest" });
      isMarked ||= !!message;
    }
    return isMarked;
  }

  /** Bring a field into sight, with the keyboard in it. */
  reveal(name) {
    const field = this.fieldOf(name);
    if (!field) return;
    field.closest("details")?.setAttribute("open", "");
    field.scrollIntoView({ block: "center" });
    const inputs = ['input[type="text"], textarea', "input:checked", "select, input"];
    inputs
      .map((sort) => field.querySelector(sort))
      .find(Boolean)
      ?.focus({ preventScroll: true });
  }

  fieldOf(name) {
    return [...this.element.querySelectorAll("[data-field]")].find((field) => field.dataset.field === name);
  }

  /** A button that leads to the first field of which a refusal speaks, if the form has it. */
  wayTo(messages = {}) {
    const name = Object.keys(messages).find((each) => this.fieldOf(each));
    return name && button("Show the field", () => this.reveal(name), { class: "link" });
  }

  /** A group of fields that folds. One that has a value in it starts open. */
  group({ title, items = [], open: startsOpen }, ...fields) {
    const hasValue = items.flat().some((name) => this.values()[name] && !isBlank(this.values()[name]));
    const open = this.opened.get(title) ?? (startsOpen || hasValue);
    const ontoggle = (event) => this.opened.set(title, event.target.open);
    return h("details", { class: "group", open, ontoggle }, h("summary", {}, title), fields);
  }

  /** What every field has: a place for its error, which its inputs point to. */
  frame(name, id, kind, ...children) {
    const fault = h("p", { class: "fault", id: `${id}-fault` });
    return h(
      "div",
      { class: `field ${kind}`, "data-field": name, title: known.quantities[name]?.meaning },
      children,
      fault,
    );
  }

  /** The field of a quantity, whatever its form. `label` takes the place of the plain one, and `below` follows it. */
  field(name, { label, below, blank, waivable, plain } = {}) {
    const [row, id, value] = [known.quantities[name], this.id(name), this.values()[name]];
    const common = { id, name, "aria-describedby": `${id}-fault` };
    const heading = label ?? h("label", { for: id }, row.label);
    const set = (next) => this.set(name, next);

    if (row.form === "flag") {
      const box = h("input", { ...common, type: "checkbox", checked: !!value, onchange: (e) => set(e.target.checked) });
      return this.frame(name, id, "flag", h("label", {}, box, row.label), h("p", { class: "hint" }, row.meaning));
    }
    if (row.form === "list") return this.frame(name, id, "wide", this.ticks(name, waivable));
    if (row.form === "table") {
      const area = h("textarea", { ...common, rows: 5, wrap: "off", spellcheck: "false" }, String(value ?? ""));
      area.addEventListener("input", () => set(area.value));
      return this.frame(name, id, "wide", heading, area, below);
    }
    if (row.form === "word" && name in PICTURED && !plain) {
      return this.frame(
        name,
        id,
        "wide",
        this.choice(name, row.label, row.choices, value ?? this.defaults()[name], set),
      );
    }
    if (row.form === "word") return this.frame(name, id, "word", heading, this.words(name, common, blank));
    const entry = this.entry(name, value, set, {
      ...common,
      placeholder: this.defaults()[name],
      "aria-label": label && row.label,
    });
    return this.frame(name, id, row.form, heading, entry, below);
  }

  /** A box for a number or a text, with the unit of a bare number beside it. */
  entry(name, value, set, properties) {
    const unit = h("span", { class: "unit" }, known.quantities[name].unit[this.units()]);
    const input = h("input", {
      type: "text",
      value: value ?? "",
      autocomplete: "off",
      spellcheck: "false",
      ...properties,
    });
    unit.hidden = hasOwnUnit(input.value);
    input.addEventListener("input", () => {
      unit.hidden = hasOwnUnit(input.value);
      set(input.value);
    });
    return h("span", { class: "entry" }, input, unit);
  }

  words(name, properties, blank) {
    const [value, named] = [this.values()[name] ?? "", known.quantities[name].choices];
    const usual = named[this.defaults()[name]];
    const choices = { "": blank ?? (usual ? `${usual} (default)` : "none"), ...named };
    // A sheet's own material is an object, and a name from elsewhere may be spelt in any way.
    const key = typeof value === "object" ? "own" : String(value);
    choices[key] ??= typeof value === "object" ? `${value.name} (the sheet's own)` : key;
    return select(choices, key, (chosen) => this.set(name, chosen === key ? value : chosen), properties);
  }

  ticks(name, rules) {
    const ticked = () => [this.values()[name] ?? []].flat();
    const boxes = Object.entries(rules).map(([rule, { label, risk }]) => {
      const others = () => ticked().filter((other) => other !== rule);
      const onchange = (event) => this.set(name, event.target.checked ? [...others(), rule] : others());
      const box = h("input", {
        type: "checkbox",
        id: this.id(`${name}-${rule}`),
        checked: ticked().includes(rule),
        onchange,
      });
      return h("label", { title: `Then ${risk}.` }, box, label);
    });
    return h("fieldset", { class: "ticks" }, h("legend", {}, "Rules that need not be met"), boxes);
  }

  /** Radio buttons: pictures where there are any, and otherwise a row of words. */
  choice(name, legend, choices, value, onchoose) {
    const hasPictures = name in PICTURED;
    const radios = Object.entries(choices).map(([key, text]) => {
      const properties = { type: "radio", name: this.id(name), id: this.id(`${name}-${key}`), value: key };
      const radio = h("input", { ...properties, checked: key === value, onchange: () => onchoose(key) });
      return h("label", {}, radio, hasPictures && picture(name, key), h("span", {}, text));
    });
    return h("fieldset", { class: hasPictures ? "pictures" : "switch" }, h("legend", {}, legend), h("div", {}, radios));
  }

  unitSwitch(onchoose, legend = "Units") {
    return this.choice("units", legend, { si: "mm", us: "inches" }, this.units(), onchoose);
  }

  kindSwitch(onchoose) {
    const kinds = Object.keys(known.kinds).map((kind) => [kind, kind[0].toUpperCase() + kind.slice(1)]);
    return this.choice("kind", "Kind of spring", Object.fromEntries(kinds), this.values().kind, onchoose);
  }
}
