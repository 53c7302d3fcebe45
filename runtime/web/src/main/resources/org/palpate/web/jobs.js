// The history: its filters, its pages, and the list of jobs.

const PAGE_SIZE = 25;
const filtersForm = byId("filters");
let firstListed = 0;
let latestListing = 0;

const showsQuantities = () => byId("views").querySelector(":checked").value === "quantities";

/** The filters as a query. A date means that whole day, in the browser's time zone. */
function chosenFilters() {
  const query = new URLSearchParams([...new FormData(filtersForm)].filter(([, value]) => value !== ""));
  for (const [name, daysLater] of [["since", 0], ["until", 1]]) {
    if (!query.has(name)) continue;
    const midnight = new Date(`${query.get(name)}T00:00`);
    midnight.setDate(midnight.getDate() + daysLater);
    query.set(name, midnight.toJSON());
  }
  return query;
}

function timeNode(milliseconds) {
  const time = new Date(milliseconds);
  return element("time", { dateTime: time.toISOString() }, time.toLocaleString([], { dateStyle: "medium", timeStyle: "short" }));
}

function durationText({ started, ended }) {
  if (!started || !ended) return "";
  const seconds = (ended - started) / 1000;
  return seconds < 100 ? `${seconds.toFixed(1)} s` : seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

function jobActions(job) {
  const post = (action) => attempt(() => call(`api/jobs/${job.id}/${action}`, { method: "POST" }));
  const [done, study] = [job.state === "DONE", job.kind === "STUDY"];
  return [
    done && !study && button("Show", attempt(() => showResult(job))),
    done && !study && button("Compare", attempt(() => compareResult(job))),
    done && study && link(fileOf(job, "report.html"), "Report"),
    study && button("Loss", attempt(() => watchLoss(job))),
    (job.state === "DEAD" || (study && ["FAILED", "CANCELLED"].includes(job.state))) && button("Retry", post("retry")),
    OPEN_STATES.includes(job.state) && button("Cancel", post("cancel")),
  ];
}

function jobRow(job) {
  const options = Object.entries(job.options).map(([name, value]) => `${name}: ${value}`);
  const state = [span(job.state, job.state.toLowerCase()), element("progress", { hidden: job.state !== "RUNNING" }), span("detail doing", "")];
  const file = [pathOf(job), span("detail", options.join("; "))];
  return row(file, job.model, timeNode(job.submitted), span("figure", durationText(job)), [...state, span("warning", job.warnings.join("\n"))], jobActions(job));
}

function showJobs(jobs) {
  fill("jobs", jobs, jobRow, (job) => [job.id, job.state]).forEach((node, at) => {
    const job = jobs[at];
    node.querySelector("progress").value = job.fraction;
    setText(node.querySelector(".doing"), job.state === "RUNNING" ? `${job.stage}: ${job.detail}` : job.detail);
  });
}

/** Fetches and shows the current page. The answer to an earlier search may come late, and is dropped. */
async function refreshHistory() {
  const listing = ++latestListing;
  const quantities = showsQuantities();
  const filters = chosenFilters();
  const page = new URLSearchParams([...filters, ["offset", firstListed], ["limit", PAGE_SIZE], ...(quantities ? [] : [["state", byId("state").value]])]);
  const response = await request(`api/${quantities ? "quantities" : "jobs"}?${page}`);
  const [items, total] = [await response.json(), Number(response.headers.get("X-Total-Count"))];
  if (listing !== latestListing) return;
  byId("jobs-view").hidden = byId("state").hidden = quantities;
  byId("quantities").hidden = byId("export").hidden = !quantities;
  byId("export").href = `api/quantities.csv?${filters}`;
  byId("newer").disabled = firstListed === 0;
  byId("older").disabled = firstListed + PAGE_SIZE >= total;
  setText(byId("range"), items.length ? `${firstListed + 1} to ${firstListed + items.length} of ${total}` : "");
  if (quantities) return showQuantities(items, total, filters);
  byId("series").hidden = true;
  showJobs(items);
}

function turnTo(first) {
  firstListed = Math.max(0, first);
  attempt(refreshHistory)();
}

filtersForm.oninput = byId("views").onchange = () => turnTo(0);
filtersForm.onsubmit = (event) => event.preventDefault();
byId("newer").onclick = () => turnTo(firstListed - PAGE_SIZE);
byId("older").onclick = () => turnTo(firstListed + PAGE_SIZE);
