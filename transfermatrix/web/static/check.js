// The view Check: as the form changes, the judgement follows, and then the pictures.

import { remember, state } from "./address.js";
import { newestOnly, post } from "./api.js";
import { showCharts } from "./charts.js";
import { CheckForm } from "./check_form.js";
import { byId, fileStem, fill, h, save, trouble } from "./dom.js";
import { known } from "./fields.js";
import { updateMap } from "./map.js";
import { cautions, grid, refusal, rules, verdict } from "./results.js";
import { updateScene } from "./scene.js";

const MAP_PAUSE = 120; // in milliseconds: a map is not worth making for every step of a drag

const OUT_OF_DATE = "What is shown is out of date: it is for the last values that could be checked.";

const results = byId("check-results");
const askCharts = newestOnly(byId("charts"), showCharts);
const askJudgement = newestOnly(byId("check"), showAnswer);
const form = new CheckForm((name) => {
  edited = name;
  remember();
  askJudgement("check", form.request());
});

let [edited, judged, mapTimer] = [null, null, null];

export function showCheck() {
  state.check = { units: "si", ...(state.check ?? known.kinds.compression.example) };
  state.check.kind ??= "compression";
  edited = null;
  form.build();
  askJudgement("check", form.request());
}

function showAnswer(answer, request) {
  results.classList.toggle("out-of-date", !!answer.error);
  results.hidden = !!answer.error && !judged;
  byId("check-report").disabled = !!answer.error;
  if (answer.error) {
    // An error that names no field is put down to the one that was edited last.
    if (!form.mark(answer.fields) && edited) form.mark({ [edited]: answer.error });
    fill(byId("check-verdict"), refusal(`Not checked: ${answer.error}`, judged ? [OUT_OF_DATE] : []));
    return;
  }

  judged = request;
  form.answered(answer, request);
  fill(byId("check-verdict"), verdict(answer));
  fill(byId("check-cautions"), cautions(answer.cautions));
  fill(byId("check-rules"), rules(answer.rules));
  showFigures(answer);

  updateScene(request);
  askCharts("charts", request);
  byId("map-card").setAttribute("aria-busy", "true");
  clearTimeout(mapTimer);
  mapTimer = setTimeout(() => updateMap(request, (sizes) => form.take(sizes)), MAP_PAUSE);
}

function showFigures({ figures, stability, assumed }) {
  const tile = ({ name, label, text, unit }) =>
    h("div", { "data-figure": name }, h("dt", {}, label), h("dd", {}, text, unit && h("small", {}, ` ${unit}`)));
  fill(byId("main-figures"), figures.filter(({ main }) => main).map(tile));
  fill(
    byId("check-stability"),
    stability.map((line) => h("li", {}, line)),
  );
  const others = figures.filter(({ main }) => !main).map(({ label, text, unit }) => [label, `${text} ${unit}`]);
  fill(byId("all-figures"), grid(others), assumed && h("p", { class: "caption" }, `Assumed: ${assumed}.`));
}

byId("check-report").addEventListener("click", async () => {
  const { title } = judged;
  const answer = await post("report", judged);
  if (answer.error) trouble(answer.error);
  else save(`${fileStem(title, "spring")}.html`, answer.report, "text/html");
});
