// The start: the fields are fetched, and the view that the address names is shown.

import { go, readAddress, remember, state } from "./address.js";
import { get, watchCompiler } from "./api.js";
import { showCheck } from "./check.js";
import { showDesign } from "./design.js";
import { byId, trouble } from "./dom.js";
import { known } from "./fields.js";
import { showTables } from "./tables.js";

const VIEWS = { check: showCheck, design: showDesign, tables: showTables };
const DAMAGED = "This link is damaged, so the page shows an example in place of what could not be read.";

function show() {
  if (!Object.hasOwn(VIEWS, state.view)) state.view = "check";
  const hadFocus = document.activeElement !== document.body;
  const isNewView = byId(state.view).hidden;
  for (const link of document.querySelectorAll("nav a")) {
    const isShown = link.dataset.view === state.view;
    byId(link.dataset.view).hidden = !isShown;
    link.setAttribute("aria-current", isShown ? "page" : "false");
    if (isShown) document.title = `${link.textContent} · coil`;
  }
  if (isNewView) window.scrollTo(0, 0);
  VIEWS[state.view]();
  // The button that led here may be gone. The keyboard then goes on from the top of the view.
  const isLost = document.activeElement === document.body || document.activeElement.closest("[hidden]");
  if (hadFocus && isLost) byId(state.view).focus({ preventScroll: true });
  remember();
}

function showAddress() {
  trouble(readAddress() ? null : DAMAGED);
  try {
    show();
  } catch {
    for (const part of Object.keys(state)) if (part !== "view") delete state[part];
    trouble(DAMAGED);
    show();
  }
}

for (const link of document.querySelectorAll("nav a")) {
  link.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go({ view: link.dataset.view });
  });
}
for (const form of document.forms) form.addEventListener("submit", (event) => event.preventDefault());

watchCompiler();
Object.assign(known, await get("forms"));
byId("version").textContent = known.version;
window.addEventListener("popstate", showAddress);
window.addEventListener("statechange", () => {
  trouble(null);
  show();
});
showAddress();
