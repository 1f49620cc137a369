/** Builds the page. Strings only ever become text nodes, so users' text cannot be taken for HTML. */

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * @param {string} name a tag and its classes, like "div.row.spread"
 * @param {(Child | Record<string, string | null>)[]} content children, and objects of attributes
 */
export function element(name, ...content) {
  const [tag, ...classes] = name.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes);
  return build(node, content);
}

/**
 * @param {string} tag
 * @param {(Child | Record<string, string | number>)[]} content
 */
export function svg(tag, ...content) {
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), content);
}

/**
 * @template {Element} E
 * @param {E} node
 * @param {(Child | Record<string, string | number | null>)[]} content
 */
function build(node, content) {
  for (const part of content) {
    if (typeof part === "string" || part instanceof Node) {
      node.append(part);
    } else if (part) {
      Object.entries(part).forEach(([name, value]) => value === null || node.setAttribute(name, String(value)));
    }
  }
  return node;
}

/**
 * A form control, with its own type.
 *
 * @template {"input" | "select" | "textarea" | "button"} Tag
 * @param {Tag} tag
 * @param {(Child | Record<string, string | null>)[]} content
 */
export function control(tag, ...content) {
  return build(document.createElement(tag), content);
}

/** @param {string} id */
export function required(id) {
  const node = document.getElementById(id);
  if (!node) {
    throw new Error(`The page has no #${id}.`);
  }
  return node;
}

/** @type {Map<HTMLElement, Child[]>} */
const postponed = new Map();
let pressed = false;

/**
 * Replaces a container's content without disturbing the reader: not during a click or under a selection, and with the
 * focus kept.
 *
 * @param {HTMLElement} container
 * @param {Child[]} children
 */
export function fill(container, ...children) {
  const selection = getSelection();
  const selected = selection && !selection.isCollapsed && container.contains(selection.anchorNode);
  if (container.hasChildNodes() && (pressed || selected)) {
    postponed.set(container, children);
    return;
  }
  postponed.delete(container);
  const fresh = [...element("div", ...children).childNodes];
  const old = container.childNodes;
  if (fresh.length === old.length && fresh.every((node, k) => node.isEqualNode(old[k]))) {
    return;
  }
  const stops = () => [...container.querySelectorAll("a, button")].filter((stop) => stop instanceof HTMLElement);
  const place = stops().findIndex((stop) => stop === document.activeElement);
  const target = document.activeElement?.getAttribute("href");
  container.replaceChildren(...fresh);
  if (place >= 0) {
    (stops().find((stop) => target && stop.getAttribute("href") === target) ?? stops()[place])?.focus({
      preventScroll: true,
    });
  }
}

function catchUp() {
  [...postponed].forEach(([container, children]) => fill(container, ...children));
}

addEventListener("pointerdown", () => (pressed = true));
for (const type of ["pointerup", "pointercancel", "contextmenu", "blur", "change"]) {
  addEventListener(type, () => {
    pressed = false;
    setTimeout(catchUp);
  });
}
document.addEventListener("selectionchange", catchUp);
