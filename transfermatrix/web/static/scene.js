// The spring in 3D: under any load, or in one of its modes.

import { remember, state } from "./address.js";
import { newestOnly } from "./api.js";
import { byId, fill, h } from "./dom.js";
import { circle, cylinder, moved, rectangle, tube, UP } from "./meshes.js";
import { plot } from "./plotting.js";

const STEEL = { ambient: 0.45, diffuse: 0.75, specular: 0.7, roughness: 0.35, fresnel: 0.1, facenormalsepsilon: 0 };
const MATT = { ambient: 0.75, diffuse: 0.4, specular: 0.05 };
const LIGHT = { x: -1e4, y: 2e4, z: 1e5 };
const CAMERA = { eye: { x: 0.3, y: 1.78, z: 0.3 }, up: { x: 0, y: 0, z: 1 } };
const [SWINGS, SWING] = [3, 1100]; // how many, and the milliseconds of each

let [request, scene, movedSince, has3d] = [null, null, null, null];

let resets = 1; // Plotly keeps the camera for as long as this stays the same

const ask = newestOnly(byId("scene-card"), (answer) => {
  if (answer.error) {
    byId("scene-caption").textContent = `Out of date. ${answer.error}`;
    return;
  }
  const isNewMode = answer.shown !== scene?.shown;
  scene = answer;
  showControls();
  if (isNewMode && scene.motion && !matchMedia("(prefers-reduced-motion: reduce)").matches) play();
  return draw(1);
});

/** Show the spring of this request. */
export function updateScene(newRequest = request) {
  request = newRequest;
  if (!request) return;
  const { shown, share, point } = state.scene ?? {};
  const query = new URLSearchParams();
  if (/^(buckling|[1-6])$/.test(shown)) query.set("shown", shown);
  if (typeof share === "number" && share >= 0 && share <= 1) query.set("share", share);
  if (point === 1) query.set("point", point);
  ask(`scene?${query}`, request);
}

function choose(changes) {
  state.scene = { ...state.scene, ...changes };
  remember();
  updateScene();
}

function showControls() {
  const options = Object.entries(scene.offered).map(([value, text]) => h("option", { value }, text));
  options.sort((a, b) => /\d/.test(a.value) - /\d/.test(b.value));
  fill(byId("scene-shown"), options);
  Object.assign(byId("scene-shown"), { value: scene.shown, hidden: options.length < 2 });
  byId("scene-travel").hidden = scene.shown !== "travel";
  byId("scene-motion").hidden = !scene.motion;
  for (const button of byId("scene-travel").querySelectorAll("button")) button.hidden = !scene.marks.length;
  byId("scene-share").value = state.scene?.share ?? scene.share;
  byId("scene-share").setAttribute("aria-valuetext", scene.place);
  fill(byId("scene-caption"), scene.place && h("strong", {}, `${scene.place}. `), scene.caption);
}

function play() {
  const isMoving = movedSince !== null;
  movedSince = performance.now();
  const frame = async () => {
    const swings = (performance.now() - movedSince) / SWING;
    const goesOn = swings < SWINGS && scene.motion && !byId("check").hidden;
    await draw(goesOn ? Math.cos(2 * Math.PI * swings) : 1);
    if (goesOn) requestAnimationFrame(frame);
    else movedSince = null;
  };
  if (!isMoving) requestAnimationFrame(frame);
}

function draw(swing) {
  const points = scene.motion ? moved(scene.wire, scene.motion, swing) : scene.wire;
  has3d ??= !!document.createElement("canvas").getContext("webgl");
  return has3d ? plot(byId("scene-plot"), solids(points), space()) : drawFromTheSide(points);
}

function solids(points) {
  const { flat, sizes, seats, hole, rod, height } = scene;
  const section = flat ? rectangle(flat.width / flat.height, 1) : circle(points.length > 1200 ? 5 : 10);
  const wire = tube(
    points,
    sizes.map((size) => size / 2),
    section,
    !!flat,
  );
  const traces = [{ ...wire, color: scene.motion ? "#d98a3d" : "#5b8db3", lighting: STEEL, lightposition: LIGHT }];
  if (scene.motion) {
    const [x, y, z] = [0, 1, 2].map((axis) => scene.wire.map((point) => point[axis]));
    return [
      ...traces,
      { type: "scatter3d", mode: "lines", x, y, z, line: { color: "#8793a0", width: 2 }, hoverinfo: "skip" },
    ];
  }
  // A seat is thick enough to hide the half of a ground end that is not there.
  const thickness = 0.6 * Math.max(...sizes);
  for (const { centre, axis, radius } of seats) {
    traces.push({ ...cylinder(centre, axis, radius + thickness, -thickness), color: "#b4bcc4", lighting: MATT });
  }
  if (rod) traces.push({ ...cylinder([0, 0, 0], UP, rod / 2, height), color: "#e6b455", lighting: MATT });
  if (hole) {
    traces.push({
      ...cylinder([0, 0, 0], UP, hole / 2, height, false),
      color: "#6f8496",
      opacity: 0.16,
      lighting: MATT,
    });
  }
  return traces;
}

/** The box is fixed by the free spring, so that the picture keeps its scale as the spring is pressed. */
function space() {
  const radius = 0.5 * Math.max(2.1 * scene.outer, scene.hole ?? 0);
  const [low, high] = [-0.2 * scene.outer, scene.height + 0.2 * scene.outer];
  const longest = Math.max(high - low, 1.5 * radius) / 1.4;
  const drawn = byId("scene-plot").layout;
  const across = { visible: false, range: [-radius, radius], showspikes: false };
  return {
    margin: { l: 0, r: 0, t: 0, b: 0 },
    showlegend: false,
    hovermode: false,
    uirevision: resets,
    scene: {
      xaxis: across,
      yaxis: { ...across },
      zaxis: { ...across, range: [low, high] },
      aspectmode: "manual",
      aspectratio: { x: (2 * radius) / longest, y: (2 * radius) / longest, z: (high - low) / longest },
      camera: drawn?.uirevision === resets ? drawn.scene.camera : structuredClone(CAMERA),
      dragmode: "turntable",
      hovermode: false,
    },
  };
}

/** For a browser without WebGL. */
function drawFromTheSide(points) {
  const line = { x: points.map(([x]) => x), y: points.map(([, , z]) => z), mode: "lines", line: { width: 3 } };
  const walls = [scene.hole, scene.rod].filter(Boolean).flatMap((diameter) => [-diameter / 2, diameter / 2]);
  const guides = walls.map((x) => ({ x: [x, x], y: [0, scene.height], mode: "lines", line: { color: "#8793a0" } }));
  const layout = {
    margin: { l: 0, r: 0, t: 0, b: 0 },
    showlegend: false,
    xaxis: { visible: false, scaleanchor: "y" },
    yaxis: { visible: false, range: [-0.05 * scene.height, 1.05 * scene.height] },
  };
  return plot(byId("scene-plot"), [...guides, line], layout, { staticPlot: true });
}

byId("scene-shown").addEventListener("change", (event) => choose({ shown: event.target.value }));
byId("scene-share").addEventListener("input", (event) => choose({ share: event.target.valueAsNumber }));
byId("scene-reset").addEventListener("click", () => {
  resets += 1;
  if (scene) draw(1);
});
byId("scene-play").addEventListener("click", play);
for (const button of byId("scene-travel").querySelectorAll("button")) {
  // With no share of its own, the picture follows the point as the spring changes.
  button.addEventListener("click", () => choose({ share: undefined, point: Number(button.dataset.point) }));
}
