// A slider under a field. It runs over round numbers on either side of the field's value, or over a list of sizes.

import { h } from "./dom.js";

const STOPS = 50; // on either side
const SIZES = 10;

function roundNumbers(value) {
  const power = 10 ** Math.floor(Math.log10(value / 100));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= value / 140);
  const middle = Math.round(value / step);
  const stops = Array.from({ length: 2 * STOPS + 1 }, (_, place) => step * (middle + place - STOPS));
  return stops.filter((stop) => stop > 0).map((stop) => Number(stop.toPrecision(10)));
}

function nearest(stops, value) {
  const distances = stops.map((stop) => Math.abs(stop - value));
  return distances.indexOf(Math.min(...distances));
}

export class Slider {
  /** `input()` gives the text box that it drives. */
  constructor(label, id, input, sizes) {
    this.sizes = sizes?.map(Number);
    this.stops = [];
    this.element = h("input", { type: "range", id, min: 0, disabled: true, "aria-label": `${label}, as a slider` });
    this.element.addEventListener("input", () => {
      const text = String(this.stops[this.element.valueAsNumber]);
      this.element.setAttribute("aria-valuetext", text);
      input().value = text;
      input().dispatchEvent(new Event("input"));
    });
    // At an end it makes room to go on.
    this.element.addEventListener("change", () => {
      const place = this.element.valueAsNumber;
      if (place === 0 || place === this.stops.length - 1) this.centre(this.stops[place]);
    });
  }

  /** Stand at the field's value, unless it is the slider that sets it. */
  follow(value) {
    if (!(value > 0) || (document.activeElement === this.element && this.stops.length)) return;
    if (value !== this.stops[this.element.valueAsNumber]) this.centre(value);
  }

  centre(value) {
    const place = this.sizes ? nearest(this.sizes, value) : 0;
    this.stops = this.sizes ? this.sizes.slice(Math.max(place - SIZES, 0), place + SIZES + 1) : roundNumbers(value);
    Object.assign(this.element, { disabled: false, max: this.stops.length - 1, value: nearest(this.stops, value) });
    this.element.setAttribute("aria-valuetext", String(value));
  }
}
