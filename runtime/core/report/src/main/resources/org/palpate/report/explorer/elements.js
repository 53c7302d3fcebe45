// Builds elements. Names and messages enter a page as text nodes, never as markup.

/** Children that are null or false are left out, so that a condition can stand among them. */
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child !== null && child !== undefined && child !== false));
  return node;
}

const button = (text, onclick, properties) => element("button", { type: "button", onclick, ...properties }, text);
const option = (value, text) => element("option", { value }, text);
const labelled = (text, control) => element("label", {}, element("span", {}, text), control);
const withUnit = (name, unit) => (unit ? `${name} (${unit})` : name);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

function table(header, rows) {
  const line = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  const body = element("tbody", {}, ...rows.map((cells) => line("td", cells)));
  return element("div", { className: "table" }, element("table", {}, element("thead", {}, line("th", header)), body));
}

/** A number to so many significant digits, or a dash where there is none. */
function rounded(value, digits = 3) {
  if (!Number.isFinite(value)) return "–";
  const short = Number(value.toPrecision(digits));
  const plain = short === 0 || (Math.abs(short) >= 1e-4 && Math.abs(short) < 1e6);
  return plain ? String(short) : short.toExponential();
}

/** A number with at least three digits, and enough to show differences of the size of `spread`. */
function beside(value, spread) {
  const size = Math.max(Math.abs(value), spread);
  if (!(spread > 0 && Number.isFinite(size))) return rounded(value, 4);
  const [first, uncertain] = [size, spread].map((number) => Math.floor(Math.log10(number)));
  const digits = clamp(first - uncertain + 2, 3, 7);
  return size >= 1e-4 && size < 1e6 ? value.toFixed(Math.max(0, digits - 1 - first)) : value.toExponential(digits - 1);
}

const intervalText = ({ low, high }) => `${beside(low, high - low)} to ${beside(high, high - low)}`;

/** Calls back with an element's width, once it has one and whenever that changes. */
function onWidth(node, callback) {
  let known = 0;
  new ResizeObserver(() => {
    if (node.clientWidth === 0 || node.clientWidth === known) return;
    known = node.clientWidth;
    // A callback that changed the element's height at once would make the observer report a loop.
    requestAnimationFrame(() => callback(known));
  }).observe(node);
}
