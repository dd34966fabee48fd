// The charts of a spring, which the server sends in Plotly's terms.

import { byId, h } from "./dom.js";

export const CONFIG = { displayModeBar: false, responsive: true, scrollZoom: false, doubleClick: false };
export const FONT = { family: "system-ui, sans-serif", size: 12, color: "#26323c" };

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

export function showCharts(charts) {
  if (charts.error) return;
  const holder = byId("charts");
  const isSameSet = [...holder.children].map((card) => card.dataset.chart).join() === Object.keys(charts).join();
  if (!isSameSet) {
    for (const plot of holder.querySelectorAll(".plot")) Plotly.purge(plot);
    holder.replaceChildren(...Object.keys(charts).map(emptyCard));
  }
  return Promise.all(Object.values(charts).map((chart, place) => draw(holder.children[place], chart)));
}

function emptyCard(name) {
  const plot = h("div", { class: "plot", id: `chart-${name}`, role: "img" });
  return h("section", { class: "card", "data-chart": name }, h("h2"), plot, h("p", { class: "caption" }));
}

function draw(card, { title, caption, data, layout }) {
  const [heading, plot, words] = card.children;
  heading.textContent = title;
  words.textContent = caption;
  plot.setAttribute("aria-label", `${title}: ${layout.yaxis.title.text} against ${layout.xaxis.title.text}`);
  // The key lies under the plot, and must not take its room.
  const keyRows = Math.ceil(
    data.filter(({ showlegend }) => showlegend).length / Math.max(Math.floor(plot.clientWidth / 230), 1),
  );
  plot.style.height = `${270 + 19 * keyRows}px`;
  const legend = { orientation: "h", yref: "container", y: 0, x: 0, xref: "container", font: { size: 11 } };
  const whole = {
    xaxis: axis(layout.xaxis),
    yaxis: axis(layout.yaxis),
    height: plot.clientHeight,
    font: FONT,
    margin: { l: 8, r: 12, t: 10, b: 8 },
    legend: { ...legend, itemclick: false, itemdoubleclick: false, traceorder: "normal" },
    showlegend: true,
    hovermode: "closest",
    dragmode: false,
  };
  return Plotly.react(plot, data, whole, CONFIG);
}
