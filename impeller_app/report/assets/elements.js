// The report's scripts are joined into one module, in the order that page.py lists them.
// They only draw: every number, in the units shown, comes from Python.

const byId = (id) => document.getElementById(id);

/** Strings among the children become text nodes, so that nobody's text is ever read as markup. */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== null && value !== undefined && value !== false) element.setAttribute(name, value);
  }
  element.append(...children.flat().filter((child) => child));
  return element;
}

const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const fill = (element, ...children) => element.replaceChildren(...children.flat().filter((child) => child));

/** Arrays arrive as little-endian 32-bit floats in base 64, and are unpacked when first drawn. */
function floats(packed) {
  packed.values ??= new Float32Array(Uint8Array.from(atob(packed.floats), (c) => c.charCodeAt(0)).buffer);
  return packed.values;
}
