// Builds elements. A string always becomes text, never markup.

export const byId = (id) => document.getElementById(id);

export function el(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...present(children));
  return element;
}

// Replaces an element's children. The focus returns to the child of the same id.
export function fill(element, ...children) {
  const focused = element.contains(document.activeElement) && document.activeElement.id;
  element.replaceChildren(...present(children));
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

const present = (children) => children.flat(Infinity).filter(Boolean);

export const count = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

export function words(keyword) {
  return keyword.replaceAll("_", " ");
}

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export function say(message, tone = "") {
  Object.assign(byId("status"), { textContent: message, className: tone });
}

// Scrolls one pane, and not the page around it, until the element is well inside.
export function reveal(pane, element, margin) {
  const outer = pane.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  const room = Math.min(margin, outer.height / 3);
  if (inner.top < outer.top + room || inner.bottom > outer.bottom - room) {
    pane.scrollTop += inner.top - outer.top - outer.height / 2;
  }
  if (inner.left < outer.left || inner.right > outer.right - 16) {
    pane.scrollLeft += inner.right - outer.left - outer.width * 0.8;
  }
}
