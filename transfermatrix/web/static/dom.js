// Making elements. Text is only ever set as text, so nothing that a user wrote can become markup.

export const byId = (id) => document.getElementById(id);

/** An element. A property that begins with "on" is a listener, and one that is false or undefined is left out. */
export function h(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value !== undefined) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...present(children));
  return element;
}

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

/** Replace an element's content. The focus returns to the element of the same id, if there is one. */
export function fill(element, ...children) {
  const focused = element.contains(document.activeElement) ? document.activeElement.id : "";
  const scrolled = element.scrollTop;
  element.replaceChildren(...present(children));
  element.scrollTop = scrolled;
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

export const button = (text, onclick, properties = {}) => h("button", { type: "button", onclick, ...properties }, text);

/** `choices` has the text for each value. */
export function select(choices, value, onchange, properties = {}) {
  const options = Object.entries(choices).map(([key, text]) =>
    h("option", { value: key, selected: key === value }, text),
  );
  return h("select", { ...properties, onchange: (event) => onchange(event.target.value) }, options);
}

/** A button that asks for a file. */
export function fileButton(text, onfile, properties = {}) {
  const input = h("input", { type: "file", hidden: true, ...properties });
  input.addEventListener("change", () => {
    const [file] = input.files;
    input.value = ""; // so that the same file can be chosen again
    if (file) onfile(file);
  });
  return [button(text, () => input.click()), input];
}

export function save(name, content, type) {
  const link = h("a", { href: URL.createObjectURL(new Blob([content], { type })), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A title as the stem of a file's name. */
export function fileStem(title, otherwise) {
  const words = String(title ?? "").match(/[\p{L}\p{N}]+/gu);
  return words ? words.join("-").toLowerCase().slice(0, 60) : otherwise;
}

export function base64Of(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

export const bytesOf = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));

/** Say something that belongs to no field, or with no text stop saying it. */
export function trouble(text) {
  byId("trouble").textContent = text ?? "";
  byId("trouble").hidden = !text;
}
