// Plotly, which is large. It is loaded for the first picture, so that no judgement has to wait for it.

import { h } from "./dom.js";

const CONFIG = { displayModeBar: false, responsive: true, scrollZoom: false, doubleClick: false };
export const FONT = { family: "system-ui, sans-serif", size: 12, color: "#26323c" };

let loading = null;

/** Draw in an element, or redraw what has changed. */
export async function plot(element, data, layout, config = {}) {
  loading ??= new Promise((onload) => document.head.append(h("script", { src: "/static/plotly.min.js", onload })));
  await loading;
  // In a hidden element a plot would take a wrong size. It is drawn afresh when its view is shown.
  if (element.clientWidth) await Plotly.react(element, data, layout, { ...CONFIG, ...config });
}

export const erase = (element) => window.Plotly?.purge(element);

/** A chart neither zooms nor pans, so that a finger on it scrolls the page. */
export const axis = (given) => ({
  fixedrange: true,
  automargin: true,
  gridcolor: "#e8ecef",
  linecolor: "#aab4bd",
  showline: true,
  zeroline: false,
  ...given,
  title: { ...given.title, standoff: 6, font: { size: 12 } },
});
