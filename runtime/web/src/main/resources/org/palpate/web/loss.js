// A study's training loss. The page follows a study by itself when that starts to train.

const lossPlot = new LinePlot();
const followedStudies = new Set();
let watchedStudy = null;

async function showLoss(job) {
  watchedStudy = job;
  const points = await call(`api/jobs/${job.id}/loss`);
  if (watchedStudy !== job) return;
  const last = points.at(-1);
  const [heading, note] = byId("training").querySelectorAll("h2, p");
  const text = last ? `At step ${last.step}, the loss is ${rounded(last.training)} in training and ${rounded(last.heldOut)} on held-out pairs.` : "It has no loss yet.";
  byId("training").hidden = false;
  if (heading.dataset.id === job.id && note.textContent === text) return;
  Object.assign(heading, { textContent: `Training of ${job.model}` }).dataset.id = job.id;
  note.textContent = text;
  lossPlot.node.hidden = !last;
  const line = (label, key) => ({ label, y: points.map((point) => point[key]) });
  const lines = [line("training", "training"), line("held out", "heldOut")];
  const losses = lines.flatMap(({ y }) => y).filter(Number.isFinite);
  // A logarithmic axis has too few ticks for a short range.
  const logarithmic = Math.min(...losses) > 0 && Math.max(...losses) > 10 * Math.min(...losses);
  lossPlot.show({ xLabel: "step", yLabel: "loss", x: points.map(({ step }) => step), lines, logarithmic, wholeX: true });
}

async function watchLoss(job) {
  await showLoss(job);
  byId("training").scrollIntoView({ block: "nearest" });
}

async function followTraining(jobs) {
  const starting = jobs.find((job) => job.state === "RUNNING" && job.stage === "train" && !followedStudies.has(job.id));
  if (starting) followedStudies.add(starting.id);
  // The state is that of the last look, so the end of a curve is still fetched.
  const watched = starting ?? (OPEN_STATES.includes(watchedStudy?.state) && (jobs.find(({ id }) => id === watchedStudy.id) ?? { ...watchedStudy, state: "DONE" }));
  if (watched) await showLoss(watched);
}

byId("training").querySelector("h2").after(lossPlot.node);
