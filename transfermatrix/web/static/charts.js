// The charts of a spring, which the server sends in Plotly's terms.

import { byId, h } from "./dom.js";
import { axis, erase, FONT, plot } from "./plotting.js";

export function showCharts(answer) {
  const charts = answer.error ? {} : answer;
  const holder = byId("charts");
  const isSameSet = [...holder.children].map((card) => card.dataset.chart).join() === Object.keys(charts).join();
  if (!isSameSet) {
    for (const element of holder.querySelectorAll(".plot")) erase(element);
    holder.replaceChildren(...Object.keys(charts).map(emptyCard));
  }
  if (answer.error)
    holder.replaceChildren(
      h("p", { class: "card absent", "data-chart": "none" }, `There are no charts. ${answer.error}`),
    );
  return Promise.all(Object.values(charts).map((chart, place) => draw(holder.children[place], chart)));
}

function emptyCard(name) {
  const element = h("div", { class: "plot", id: `chart-${name}`, role: "img" });
  return h("section", { class: "card", "data-chart": name }, h("h2"), element, h("p", { class: "caption" }));
}

function draw(card, { title, caption, data, layout }) {
  const [heading, element, words] = card.children;
  heading.textContent = title;
  words.textContent = caption;
  element.setAttribute("aria-label", `${title}: ${layout.yaxis.title.text} against ${layout.xaxis.title.text}`);
  // The key lies under the plot, and must not take its room.
  const keyRows = Math.ceil(
    data.filter(({ showlegend }) => showlegend).length / Math.max(Math.floor(element.clientWidth / 230), 1),
  );
  element.style.height = `${270 + 19 * keyRows}px`;
  const legend = { orientation: "h", yref: "container", y: 0, x: 0, xref: "container", font: { size: 11 } };
  const whole = {
    xaxis: axis(layout.xaxis),
    yaxis: axis(layout.yaxis),
    height: element.clientHeight,
    font: FONT,
    margin: { l: 8, r: 12, t: 10, b: 8 },
    legend: { ...legend, itemclick: false, itemdoubleclick: false, traceorder: "normal" },
    showlegend: true,
    hovermode: "closest",
    dragmode: false,
  };
  return plot(element, data, whole);
}
