"use strict";

// Every name and message enters the page as a text node, never as markup.
const byId = (id) => document.getElementById(id);
const OPEN_STATES = ["WAITING", "QUEUED", "RUNNING", "DEAD"];
let awaitedJob = null;
let knownModels = [];

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const span = (className, text) => element("span", { className }, text);
const row = (...cells) => element("tr", {}, ...cells.map((cell) => element("td", {}, ...[cell].flat())));
const fileOf = (job, name) => `api/jobs/${job.id}/files/${name}`;
const link = (href, text) => element("a", { href, target: "_blank" }, text);
const rounded = (value) => String(Number(Number(value).toPrecision(3)));
const health = (problem, well) => (problem ? span("problem", problem) : span("DONE", well));

async function call(path, request) {
  // Without the credentials that the page's own address may hold, which fetch refuses.
  const response = await fetch(new URL(path, location.origin + location.pathname), request);
  const body = await response.json();
  if (!response.ok) throw new Error(body.error);
  return body;
}

async function attempt(action) {
  try {
    await action();
  } catch (error) {
    byId("complaint").textContent = error.message;
  }
}

function button(text, action) {
  return element("button", { onclick: () => attempt(action) }, text);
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
  existing.forEach((node) => node.remove());
  nodes.forEach((node, at) => parent.children[at] === node || parent.insertBefore(node, parent.children[at] ?? null));
  return nodes;
}

function jobRow(job) {
  const post = (action) => () => call(`api/jobs/${job.id}/${action}`, { method: "POST" });
  const actions = [];
  if (job.state === "DONE") {
    actions.push(job.kind === "SCAN" ? button("Show", () => showResult(job)) : link(fileOf(job, "report.html"), "Report"));
  }
  if (job.state === "DEAD" || (job.kind === "STUDY" && ["FAILED", "CANCELLED"].includes(job.state))) {
    actions.push(button("Retry", post("retry")));
  }
  if (OPEN_STATES.includes(job.state)) actions.push(button("Cancel", post("cancel")));
  const progress = [element("progress", { hidden: job.state !== "RUNNING" }), span("detail", ""), span("warning", job.warnings.join("\n"))];
  return row(job.name, job.model, span(job.state, job.state.toLowerCase()), progress, actions);
}

function showJobs(jobs) {
  fill("jobs", jobs, jobRow, (job) => [job.id, job.state]).forEach((node, at) => {
    const job = jobs[at];
    node.querySelector("progress").value = job.fraction;
    node.querySelector(".detail").textContent = job.state === "RUNNING" ? `${job.stage}: ${job.detail}` : job.detail;
  });
}

async function showResult(job) {
  const summary = await call(fileOf(job, "summary.json"));
  const quantities = Object.entries(summary.quantities).map(([name, q]) =>
    row(name, `${rounded(q.median)} ${q.unit}`, `${rounded(q.low)} to ${rounded(q.high)}`),
  );
  const heading = element("tr", {}, ...["Quantity", "Median", "90 % interval"].map((text) => element("th", {}, text)));
  byId("result").replaceChildren(
    element("h2", {}, `Posterior of ${job.name}`),
    ...summary.warnings.map((warning) => element("p", { className: "warning" }, warning)),
    element("img", { src: fileOf(job, "posterior.png"), alt: "The scan, and the posterior's mean and standard deviation" }),
    element("table", { hidden: !quantities.length }, heading, ...quantities),
    element("p", {}, ...["report.html", "mean.npy", "std.npy", "samples.npy", "summary.json"].map((name) => link(fileOf(job, name), name))),
  );
  byId("result").hidden = false;
  byId("result").scrollIntoView({ block: "nearest" });
}

async function followAwaited() {
  const job = await call(`api/jobs/${awaitedJob}`);
  if (job.id !== awaitedJob || OPEN_STATES.includes(job.state)) return;
  awaitedJob = null;
  if (job.state === "DONE") await showResult(job);
  else byId("complaint").textContent = job.detail;
}

function showAssumptions() {
  const chosen = knownModels.find((model) => model.name === byId("model").value);
  const text = chosen?.facts["ready-made"] ?? "";
  // Writing the same text again would end the reader's selection.
  if (byId("assumes").textContent !== text) byId("assumes").textContent = text;
}

async function refresh() {
  try {
    const { models, jobs, plugins, routes, vitals } = await call("api/overview");
    fill("model", models.filter((model) => model.facts.id).map((model) => model.name), (name) => element("option", { value: name }, name));
    knownModels = models;
    showAssumptions();
    fill("models", models, ({ name, facts, problem }) =>
      row("ready-made" in facts ? [name, span("detail", " (ready-made)")] : name, facts.scan ?? "", facts.field ?? "", problem ? span("problem", problem) : facts.training),
    );
    fill("plugins", plugins, (jar) => row(jar.file, jar.version, jar.types.join(", "), health(jar.problem, "active")));
    fill("routes", routes, (file) => row(file.file, file.routes.join(", "), health(file.problem, "running")));
    showJobs(jobs);
    byId("vitals").textContent = vitals.brokerReachable
      ? `Workers: ${vitals.workers} · pending: ${vitals.pendingScans} · answered: ${vitals.scansAnswered}`
      : "The broker is away; scans are kept until it is back.";
    if (awaitedJob) await followAwaited();
  } catch {
    byId("vitals").textContent = "The server does not answer.";
  }
  setTimeout(refresh, 700);
}

async function submit(files) {
  byId("complaint").textContent = "";
  const model = byId("model").value;
  for (const file of files) {
    await attempt(async () => {
      if (!model) throw new Error("There is no model yet to answer a scan.");
      const path = `api/models/${encodeURIComponent(model)}/scans?name=${encodeURIComponent(file.name)}`;
      awaitedJob = (await call(path, { method: "POST", body: file })).id;
      byId("result").hidden = true;
    });
  }
}

byId("model").addEventListener("change", showAssumptions);
byId("files").addEventListener("change", (event) => {
  submit([...event.target.files]);
  event.target.value = "";
});
for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    event.preventDefault();
    byId("drop").classList.toggle("over", name === "dragover");
    if (name === "drop") submit([...event.dataTransfer.files]);
  });
}
refresh();
