// The map of neighbouring springs. Each region has an outline and its name on it, so it can be read without colour.

import { go, state } from "./address.js";
import { newestOnly } from "./api.js";
import { button, byId, fill, h } from "./dom.js";
import { labelsOf } from "./map_labels.js";
import { axis, FONT, plot } from "./plotting.js";

// A rule keeps its colour from one map to the next.
const COLOURS = {
  passes: "#7fd3b5",
  unknown: "#f4f5f6",
  room: "#c9ced6",
  strength: "#f3d48a",
  working_strength: "#f0b877",
  fatigue: "#e7b6d2",
  buckling: "#ee9f7a",
  straightness: "#a9d3f0",
  hole: "#b9b4e6",
  rod: "#d9cdb2",
  surge: "#f5efb0",
};
const OTHER_COLOURS = ["#d7b9a5", "#bcd0d6", "#e6d5ee", "#cfdba6"];
const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };
const INVITATION = "Click a spring to check it, or use the arrow keys and Enter.";
const REACH = 6; // in cells: how far a spring of the same region is looked for

const element = byId("map");

/** `cursor` is the cell that the keys have moved to, and `marked` the choice that the square stands on. */
let [map, cursor, marked, choose, keepsLast] = [null, null, null, null, false];

const ask = newestOnly(byId("map-card"), (answer, request) => {
  // While the form has an error, the last map stays, as a way out of it.
  const [absent, stays] = [answer.absent ?? answer.error, !!answer.error && keepsLast];
  byId("map-card").classList.toggle("usable", stays ? map?.units === request.units : !absent);
  if (stays) return;
  Object.assign(byId("map-absent"), { hidden: !absent, textContent: `There is no map of this spring. ${absent}` });
  byId("map-present").hidden = !!absent;
  // The figures go where there is room.
  const neighbour = byId(absent ? "scene-card" : "rules-card");
  if (neighbour.nextElementSibling !== byId("figures-card")) neighbour.after(byId("figures-card"));
  [map, cursor, marked] = [absent ? null : { ...answer, units: request.units }, null, null];
  return map && draw();
});

/** `onchoose` gets the sizes of the spring that is chosen. `keeps` is whether the last map outlasts an error. */
export function updateMap(request, keeps, onchoose) {
  [choose, keepsLast] = [onchoose, keeps];
  ask("map", request);
}

async function draw() {
  const { regions, mean_diameter: x, active_coils: y } = map;
  const colours = regions.map(({ name }, code) => COLOURS[name] ?? OTHER_COLOURS[code % OTHER_COLOURS.length]);
  const colorscale = colours.flatMap((colour, code) => [code, code + 1].map((end) => [end / colours.length, colour]));
  const cells = { type: "heatmap", x, y, z: map.codes, colorscale, zmin: -0.5, zmax: colours.length - 0.5 };
  const point = (marker, [px, py]) => ({ x: [px], y: [py], mode: "markers", marker, hoverinfo: "skip" });
  const data = [
    { ...cells, showscale: false, hoverinfo: "skip" },
    { ...map.borders, mode: "lines", line: { color: "#3c4852", width: 0.9 }, hoverinfo: "skip" },
    point({ symbol: "circle", size: 11, color: "#10202c", line: { color: "white", width: 2 } }, map.own),
    point({ symbol: "square-open", size: 11, color: "#10202c", line: { width: 2 } }, [null, null]),
  ];
  const layout = {
    xaxis: axis({ title: { text: `mean diameter, ${map.unit}` }, range: edges(x), showgrid: false }),
    yaxis: axis({ title: { text: "active coils" }, range: edges(y), showgrid: false }),
    annotations: labelsOf(map, [edges(x), edges(y)], [element.clientWidth - 60, element.clientHeight - 50]),
    font: FONT,
    margin: { l: 8, r: 8, t: 4, b: 8 },
    showlegend: false,
    hovermode: false,
    dragmode: false,
  };

  const swatches = regions.map(({ label, count }, code) =>
    h("li", {}, h("span", { class: "swatch", style: `background:${colours[code]}` }), label, h("small", {}, count)),
  );
  fill(byId("map-key"), h("li", {}, h("span", { class: "swatch own" }), "This spring"), swatches);
  const { advice, sheet } = map;
  const search = () => go({ view: "design", design: { sheet, run: true } });
  fill(byId("map-advice"), advice, sheet && [" ", button("Let Design search", search, { class: "link" })]);
  byId("map-readout").textContent = INVITATION;
  byId("map-caption").textContent =
    `Each has the same loads at the same lengths, so its wire follows. It is coloured by the first rule that it breaks. A click takes the nearest standard wire. ${map.notice}`;
  await plot(element, data, layout);
}

function edges(values) {
  const half = (values[1] - values[0]) / 2;
  return [values[0] - half, values.at(-1) + half];
}

const nearest = (values, value) => Math.round((value - values[0]) / (values[1] - values[0]));

const codeAt = ([column, row]) => map.codes[row][column];

/** The nearest spring that can be chosen, in the cell's own region if it can: its column, row, diameter and wire. */
function choiceAt(cell) {
  if (!cell) return null;
  const distance = (choice) =>
    Math.hypot(choice[0] - cell[0], choice[1] - cell[1]) + (codeAt(choice) === codeAt(cell) ? 0 : REACH);
  return map.choices.reduce((best, choice) => (distance(choice) < distance(best) ? choice : best));
}

const sizesOf = ([, row, diameter, wire]) => ({
  mean_diameter: diameter,
  active_coils: String(map.active_coils[row]),
  wire_diameter: wire,
});

/** Put the square on the spring that would be chosen, and say what it is. */
function describe(cell) {
  const choice = choiceAt(cell);
  if (choice === marked || !element.data) return;
  marked = choice;
  const sizes = choice && sizesOf(choice);
  const [x, y] = choice ? [sizes.mean_diameter, sizes.active_coils].map(Number) : [null, null];
  Plotly.restyle(element, { x: [[x]], y: [[y]] }, 3);
  if (!choice) return fill(byId("map-readout"), INVITATION);

  const { name, label } = map.regions[codeAt(choice)];
  const fate = name === "passes" || name === "unknown" ? label.toLowerCase() : `breaks ${label.toLowerCase()}`;
  const words = `Ø ${sizes.mean_diameter} ${map.unit}, ${sizes.active_coils} coils, wire ${sizes.wire_diameter} ${map.unit}: `;
  fill(byId("map-readout"), words, h("strong", {}, fate));
}

/** The column and the row under the pointer, if it is on the map. */
function cellUnder(event) {
  const box = element.querySelector(".nsewdrag")?.getBoundingClientRect();
  if (!map || !box) return null;
  const shares = [(event.clientX - box.left) / box.width, (box.bottom - event.clientY) / box.height];
  return shares.every((share) => share >= 0 && share < 1)
    ? shares.map((share) => Math.floor(share * map.codes.length))
    : null;
}

/** A map that is being replaced is that of another spring, perhaps in other units. */
const isCurrent = () => map?.units === state.check.units && !element.closest('[aria-busy="true"]');

element.addEventListener("pointermove", (event) => map && describe(cellUnder(event)));
element.addEventListener("pointerleave", () => map && describe(cursor));
element.addEventListener("click", (event) => {
  const cell = cellUnder(event);
  if (cell && isCurrent()) choose(sizesOf(choiceAt(cell)));
});
element.addEventListener("keydown", (event) => {
  if (!isCurrent()) return;
  if (event.key === "Enter" && cursor) choose(sizesOf(choiceAt(cursor)));
  if (!(event.key in KEYS)) return;
  event.preventDefault();
  cursor ??= [nearest(map.mean_diameter, map.own[0]), nearest(map.active_coils, map.own[1])];
  const moved = (cells) =>
    cursor.map((place, at) => Math.min(Math.max(place + cells * KEYS[event.key][at], 0), map.codes.length - 1));
  // A key goes on to the next standard wire at least.
  let cells = event.shiftKey ? 10 : 1;
  while (choiceAt(moved(cells)) === choiceAt(moved(0)) && cells < map.codes.length) cells += 1;
  cursor = moved(cells);
  describe(cursor);
});
