// One scan's result, with its explorer.

let awaitedJob = null;
let explorer = null;
let latestShown = null;

/** The explorer's data is read from the job's report. A vector or an old result has none. */
async function mapOf(job) {
  const [result] = Result.allIn(await (await request(fileOf(job, "report.html"))).text());
  return result && Object.assign(result, { name: pathOf(job) });
}

function quantitiesTable(summary) {
  const rows = Object.entries(summary.quantities).map(([name, figure]) => [withUnit(name, figure.unit), figureText(figure)]);
  return rows.length > 0 && table(["Quantity", "Median (90 % interval)"], rows);
}

function inclusionsTable(title, inclusions, frame) {
  const header = [title, "Probability", "Ratio to the background (90 % interval)", withUnit("Diameter", frame.lengthUnit)];
  const rows = inclusions.map((one) => [
    one.name,
    `${one.probability > 0.99 ? "over 99" : Math.round(100 * one.probability)} % ${one.kind}`,
    figureText(one.ratio) + (one.atLimit ? `\nThis nears the model's limit, so it may be ${one.kind} still.` : ""),
    title === "Region" ? rounded(one.diameter.median) : figureText(one.diameter) + (one.atEdge ? "\nIt reaches the edge, so it may be larger." : ""),
    ...(frame.unit ? [figureText(one.modulus)] : []),
  ]);
  return rows.length > 0 && table(frame.unit ? [...header, withUnit("Modulus", frame.unit)] : header, rows);
}

async function showResult(job) {
  latestShown = job;
  const [summary, map] = await Promise.all([call(fileOf(job, "summary.json")), mapOf(job)]);
  if (latestShown !== job) return;
  const { frame, inclusions, regions } = summary;
  const picture = element("img", { src: fileOf(job, "posterior.png"), alt: "The scan, and the posterior's mean and standard deviation" });
  const host = element("div", { className: "explorer" });
  const files = [...summary.files.filter((name) => !name.endsWith(".png")), "summary.json"];
  const content = element(
    "div",
    {},
    element("h2", {}, `Posterior of ${pathOf(job)}`),
    ...summary.warnings.map((warning) => element("p", { className: "warning" }, warning)),
    map ? null : picture,
    quantitiesTable(summary),
    frame && (inclusionsTable("Inclusion", inclusions, frame) || element("p", {}, "No inclusion was found.")),
    frame && inclusionsTable("Region", regions, frame),
    map && host,
    map && element("details", {}, element("summary", {}, "The scan beside its posterior"), picture),
    notes(summary.notes),
    element("p", { className: "bar" }, ...files.map((name) => link(fileOf(job, name), name))),
  );
  byId("result").replaceChildren(content);
  byId("result").hidden = false;
  byId("result").scrollIntoView({ block: "start" });
  explorer = map ? new Explorer(host, [map]) : null;
}

/** Sets a result beside the one that shows. */
async function compareResult(job) {
  if (!explorer) return showResult(job);
  const map = await mapOf(job);
  if (!map) throw new Error(`${pathOf(job)} has no map to compare.`);
  explorer.compare(map);
  explorer.host.scrollIntoView({ block: "start" });
}

/** Shows this job's result when it is done, or the reason if it fails. */
function awaitResult(job) {
  awaitedJob = job.id;
  explorer = latestShown = null;
  byId("result").hidden = true;
}

async function followAwaitedJob() {
  if (!awaitedJob) return;
  const job = await call(`api/jobs/${awaitedJob}`);
  if (job.id !== awaitedJob || OPEN_STATES.includes(job.state)) return;
  awaitedJob = null;
  if (job.state === "DONE") await attempt(() => showResult(job))();
  else complain(job.detail);
}
