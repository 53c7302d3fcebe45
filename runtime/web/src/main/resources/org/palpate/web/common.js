// What all parts of the page use. Names and messages enter it as text nodes, never as markup.

const { Explorer, Result, LinePlot, element, button, option, table, withUnit, rounded, beside, intervalText } = Palpate;

const OPEN_STATES = ["WAITING", "QUEUED", "RUNNING", "DEAD"];
const byId = (id) => document.getElementById(id);
const span = (className, text) => element("span", { className }, text);
const row = (...cells) => element("tr", {}, ...cells.map((cell) => element("td", {}, ...[cell].flat())));
const link = (href, text) => element("a", { href, target: "_blank" }, text);
const fileOf = (job, name) => `api/jobs/${job.id}/files/${name}`;
const pathOf = ({ folder, name }) => (folder ? `${folder}/${name}` : name);
const notes = (texts) => element("ul", { className: "detail" }, ...texts.map((text) => element("li", {}, text)));

/** A median with its 90 % interval. */
const figureText = (figure) => `${beside(figure.median ?? NaN, figure.high - figure.low)} (${intervalText(figure)})`;

/** The response to a request. A refusal becomes an error with the server's reason. */
async function request(path, options) {
  // The page's own address may hold credentials, which fetch refuses.
  const url = new URL(path, location.origin + location.pathname);
  const response = await fetch(url, { headers: { Prefer: "handling=strict" }, ...options });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

const call = async (path, options) => (await request(path, options)).json();

function complain(message) {
  byId("complaint").textContent = message;
  if (message) byId("complaint").scrollIntoView({ block: "nearest" });
}

/** A handler that runs an action, and shows its error if it fails. */
const attempt = (action) => () => action().catch((error) => complain(error.message));

/** Writing the same text again would end the reader's selection. */
function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** Keeps the rows that have not changed, and with them the focus and any click under way. */
function fill(id, items, render, identity = (item) => item) {
  const parent = byId(id);
  const existing = new Map([...parent.children].map((node) => [node.dataset.key, node]));
  const nodes = items.map((item) => {
    const key = JSON.stringify(identity(item));
    const node = existing.get(key) ?? render(item);
    existing.delete(key);
    node.dataset.key = key;
    return node;
  });
  const kept = new Set(nodes);
  [...parent.children].filter((node) => !kept.has(node)).forEach((node) => node.remove());
  nodes.forEach((node, at) => parent.children[at] === node || parent.insertBefore(node, parent.children[at] ?? null));
  return nodes;
}
