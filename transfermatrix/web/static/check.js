// The view Check: as the form changes, the judgement follows, and then the pictures.

import { go, remember, state } from "./address.js";
import { newestOnly, post } from "./api.js";
import { showCharts } from "./charts.js";
import { CheckForm } from "./check_form.js";
import { button, byId, fileStem, fill, h, save, trouble } from "./dom.js";
import { known, onlyLacks } from "./fields.js";
import { updateMap } from "./map.js";
import { basis, cautions, grid, invitation, lines, refusal, rules, verdict } from "./results.js";
import { updateScene } from "./scene.js";

const MAP_PAUSE = 120; // in milliseconds: a map is not worth making for every step of a drag

const OUT_OF_DATE = "What is shown is out of date: it is for the last values that could be checked.";

const results = byId("check-results");
const askCharts = newestOnly(byId("charts"), showCharts);
const askJudgement = newestOnly(byId("check"), showAnswer);
const form = new CheckForm((name) => {
  edited = name;
  remember();
  byId("map-back").hidden = true;
  judge();
}, showRefusal);

const typedFor = new WeakMap(); // the whole form, for each request

/** The field that was edited last; the form as it was last judged; and as it was before the map changed it. */
let [edited, judged, beforeMap, mapTimer] = [null, null, null, null];

export function showCheck() {
  state.check = { units: "si", ...(state.check ?? known.kinds.compression.example) };
  state.check.kind ??= "compression";
  edited = null;
  if (!form.isBegun()) judged = null;
  byId("map-back").hidden = true;
  form.build();
  judge();
}

function judge() {
  const request = form.request();
  typedFor.set(request, { ...state.check });
  askJudgement("check", request);
}

function showRefusal({ error, fields }, headline = error) {
  results.classList.add("out-of-date");
  results.classList.toggle("map-alone", !judged);
  results.hidden = false;
  byId("check-report").disabled = true;
  fill(byId("check-basis"));
  const back = judged && button("Go back to those values", () => go({ check: { ...judged } }), { class: "link" });
  const more = [judged && [OUT_OF_DATE, " ", back, " "], form.wayTo(fields)];
  fill(byId("check-verdict"), refusal(headline, more.some(Boolean) ? [more] : []));
  // An error that names no field is put down to the one that was edited last.
  if (!form.mark(fields) && edited) form.mark({ [edited]: error });
}

function showAnswer(answer, request) {
  if (answer.error && !judged && onlyLacks(answer, request)) {
    results.hidden = true;
    form.mark({});
    fill(byId("check-basis"));
    fill(byId("check-verdict"), invitation("Fill in your spring.", [`So far, ${answer.error}`]));
    return;
  }
  showMap(request, !!(answer.error && judged));
  if (answer.error) return showRefusal(answer, `Not checked: ${answer.error}`);

  judged = typedFor.get(request);
  results.classList.remove("out-of-date", "map-alone");
  results.hidden = byId("check-report").disabled = false;
  form.answered(answer, request);
  fill(byId("check-verdict"), verdict(answer));
  fill(
    byId("check-basis"),
    basis(answer, (name) => form.reveal(name)),
  );
  fill(byId("check-cautions"), cautions(answer.warnings));
  fill(byId("check-rules"), rules(answer.rules));
  showFigures(answer);

  updateScene(request);
  askCharts("charts", request);
}

/** A spring that cannot be checked has a map too, if its only fault is a load past solid. */
function showMap(request, keepsLast) {
  byId("map-card").setAttribute("aria-busy", "true");
  clearTimeout(mapTimer);
  mapTimer = setTimeout(() => updateMap(request, keepsLast, takeFromMap), MAP_PAUSE);
}

function takeFromMap(sizes) {
  if (byId("map-back").hidden) beforeMap = { ...state.check };
  form.take(sizes);
  byId("map-back").hidden = false;
}

function showFigures({ figures, allowances, stability, assumed, notes }) {
  const tile = ({ name, label, text, unit }) =>
    h("div", { "data-figure": name }, h("dt", {}, label), h("dd", {}, text, unit && h("small", {}, ` ${unit}`)));
  fill(byId("main-figures"), figures.filter(({ main }) => main).map(tile));
  byId("check-allowances").textContent = allowances;
  fill(
    byId("check-stability"),
    stability.map((line) => h("li", {}, line)),
  );
  const others = figures.filter(({ main }) => !main).map(({ label, text, unit }) => [label, `${text} ${unit}`]);
  fill(
    byId("all-figures"),
    grid(others),
    assumed && h("p", { class: "caption" }, `Assumed: ${assumed}.`),
    lines(notes),
  );
}

byId("map-back").addEventListener("click", () => go({ check: beforeMap }));
byId("check-report").addEventListener("click", async () => {
  const request = form.request();
  const answer = await post("report", request);
  trouble(answer.error);
  if (!answer.error) save(`${fileStem(request.title, "spring")}.html`, answer.report, "text/html");
});
