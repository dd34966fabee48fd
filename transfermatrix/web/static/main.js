// The start: the fields are fetched, and the view that the address names is shown.

import { addressOf, go, readAddress, remember, state } from "./address.js";
import { get, watchCompiler } from "./api.js";
import { showCheck } from "./check.js";
import { showDesign } from "./design.js";
import { button, byId, fill, trouble } from "./dom.js";
import { known } from "./fields.js";
import { showTables } from "./tables.js";

const VIEWS = { check: showCheck, design: showDesign, tables: showTables };
const DAMAGED = "This link is damaged, so the page shows an example in place of what could not be read.";
const NEEDS_A_SERVER = `It holds all that you entered, and opens only where coil serve is running on port ${location.port}. To show someone else, save the report.`;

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

byId("copy-link").addEventListener("click", async () => {
  const notice = byId("copied");
  const copied = await navigator.clipboard.writeText(new URL(addressOf(), location.href).href).then(
    () => "The link is copied.",
    () => "The browser did not let the page copy the link. It is in the address bar.",
  );
  fill(
    notice,
    `${copied} ${NEEDS_A_SERVER} `,
    button("Close", () => notice.toggleAttribute("hidden", true), { class: "link" }),
  );
  notice.hidden = false;
});

watchCompiler();
Object.assign(known, await get("forms"));
byId("version").textContent = known.version;
window.addEventListener("popstate", showAddress);
window.addEventListener("statechange", () => {
  trouble(null);
  byId("copied").hidden = true;
  show();
});
showAddress();
