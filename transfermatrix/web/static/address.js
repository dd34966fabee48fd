// The page's state, which its address holds after the #, so that a link restores it.

const PARTS = ["check", "scene", "design", "table"];
const PAUSE = 350; // browsers limit how often an address may change

/** The `view` that is shown, and an object for each of the parts that the user has opened. */
export const state = {};

let [timer, isBehind] = [null, false];

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** Take the state from the address. Returns whether all of it could be read. */
export function readAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  state.view = given.get("view") ?? "check";
  let isWhole = true;
  for (const part of PARTS) {
    delete state[part];
    if (!given.has(part)) continue;
    try {
      const value = JSON.parse(given.get(part));
      if (isObject(value)) state[part] = value;
    } catch {
      // a link that was cut short
    }
    isWhole &&= part in state;
  }
  return isWhole;
}

export function addressOf(view = state.view) {
  const parts = PARTS.filter((part) => state[part]).map((part) => [part, JSON.stringify(state[part])]);
  return `#${new URLSearchParams([["view", view], ...parts])}`;
}

/** After a small change, such as a key. */
export function remember() {
  isBehind = timer !== null;
  if (isBehind) return;
  history.replaceState(null, "", addressOf());
  for (const link of document.querySelectorAll("nav a")) link.href = addressOf(link.dataset.view);
  timer = setTimeout(() => {
    timer = null;
    if (isBehind) remember();
  }, PAUSE);
}

/** Make a change that the browser's Back button undoes, and show the view afresh. */
export function go(changes) {
  history.replaceState(null, "", addressOf());
  Object.assign(state, changes);
  history.pushState(null, "", addressOf());
  window.dispatchEvent(new Event("statechange"));
}
