// Asks the server for its state again and again, and shows it.

const REFRESH_MILLISECONDS = 700;
const health = (problem, well) => (problem ? span("problem", problem) : span("DONE", well));
let knownModels = [];

function showAssumptions() {
  const chosen = knownModels.find((model) => model.name === byId("model").value);
  setText(byId("assumes"), chosen?.facts["ready-made"] ?? "");
}

function showModels(models) {
  knownModels = models;
  const names = models.map((model) => model.name);
  fill("model", names.filter((name, i) => models[i].facts.id), (name) => option(name, name));
  fill("filter-model", ["", ...names], (name) => option(name, name || "any"));
  showAssumptions();
  fill("models", models, ({ name, facts, problem }) =>
    row("ready-made" in facts ? [name, span("detail", "ready-made")] : name, facts.scan ?? "", facts.field ?? "", problem ? span("problem", problem) : facts.training),
  );
}

function showWaiting({ waiting, waitingCount }) {
  byId("waiting-section").hidden = !waitingCount;
  fill("waiting", waiting, (file) => row(pathOf(file), file.model, span("WAITING", file.reason)));
  setText(byId("waiting-more"), waitingCount > waiting.length ? `And ${waitingCount - waiting.length} more.` : "");
}

function vitalsText({ vitals, storageProblem }) {
  if (storageProblem) return `No scans are taken at the moment: ${storageProblem}.`;
  if (!vitals.brokerReachable) return "The broker is away; scans are kept until it is back.";
  return `Workers: ${vitals.workers} · pending: ${vitals.pendingScans} · answered: ${vitals.scansAnswered}`;
}

async function refresh() {
  try {
    const overview = await call("api/overview");
    showModels(overview.models);
    showWaiting(overview);
    fill("plugins", overview.plugins, (jar) => row(jar.file, jar.version, jar.types.join(", "), health(jar.problem, "active")));
    fill("routes", overview.routes, (file) => row(file.file, file.routes.join(", "), health(file.problem, "running")));
    await Promise.all([refreshHistory(), followTraining(overview.jobs), followAwaitedJob()]);
    setText(byId("vitals"), vitalsText(overview));
  } catch (error) {
    // Fetch throws a TypeError when it cannot connect.
    setText(byId("vitals"), error instanceof TypeError ? "The server does not answer." : error.message);
  }
  setTimeout(refresh, REFRESH_MILLISECONDS);
}

byId("model").addEventListener("change", showAssumptions);
refresh();
