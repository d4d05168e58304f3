// Making and finding elements. Text goes into the page only as text, never as markup.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function find(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {...(string | Node)} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * Replaces an element's children, of which there may be too many for a list of arguments.
 * @param {Element} parent
 * @param {Node[]} children
 */
export function fill(parent, children) {
  const all = document.createDocumentFragment();
  for (const child of children) all.append(child);
  parent.replaceChildren(all);
}

/**
 * Scrolls a box, and not the page, until a child is in view.
 * @param {HTMLElement} box
 * @param {Element | null | undefined} child
 */
export function reveal(box, child) {
  if (!child) return;
  const offset = child.getBoundingClientRect().top - box.getBoundingClientRect().top;
  if (offset < 0 || offset > box.clientHeight - 40) box.scrollTop += offset - box.clientHeight / 3;
}

/**
 * Gives an image or a link some bytes, and frees those that it had.
 * @param {HTMLImageElement | HTMLAnchorElement} element
 * @param {BlobPart} bytes
 * @param {string} type
 */
export function attach(element, bytes, type) {
  const attribute = element instanceof HTMLImageElement ? "src" : "href";
  URL.revokeObjectURL(element.getAttribute(attribute) ?? "");
  element.setAttribute(attribute, URL.createObjectURL(new Blob([bytes], { type })));
  element.hidden = false;
}

/**
 * Fills a toolbar with keys. It takes one press of Tab, and the arrows move within it.
 * @param {HTMLElement} toolbar
 * @param {string[]} names
 * @param {(name: string) => void} press
 */
export function keyboard(toolbar, names, press) {
  const keys = names.map((name, i) => {
    const key = make("button", "", name);
    key.tabIndex = i === 0 ? 0 : -1;
    key.onclick = () => press(name);
    key.onkeydown = (event) => {
      const move = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1, Home: -i, End: -1 - i }[event.key];
      if (move === undefined) return;
      event.preventDefault();
      const next = keys[(i + move + keys.length) % keys.length];
      key.tabIndex = -1;
      next.tabIndex = 0;
      next.focus();
    };
    return key;
  });
  fill(toolbar, keys);
}

/** @param {string} text */
export function announce(text) {
  find("status", HTMLElement).textContent = text;
}
