// The table of quantities over many scans, and the plot of one of them over a series.

const MOST_PLOTTED_SCANS = 1000;
const MOST_PLOTTED_SERIES = 6;
const seriesPlot = new LinePlot();
const plotted = { key: "", scans: [], total: 0 };

/** A scan's figures by their names with units. A quantity in two units counts as two. */
const figuresOf = (scan) => new Map(Object.entries(scan.quantities).map(([name, figure]) => [withUnit(name, figure.unit), figure]));
const quantityNames = (scans) => [...new Set(scans.flatMap((scan) => [...figuresOf(scan).keys()]))];

function quantitiesOfScans(scans) {
  if (!scans.length) return element("p", { className: "detail" }, "No answered scan matches.");
  const names = quantityNames(scans);
  const rows = scans.map((scan) => {
    const figures = figuresOf(scan);
    const cells = names.map((name) => span("figure", figures.has(name) ? figureText(figures.get(name)) : "–"));
    const warned = element("span", { className: "warning", title: scan.warnings.join("\n") }, scan.warnings.length ? " has warnings" : "");
    return [element("span", { className: "figure" }, pathOf(scan), warned), scan.model, ...cells];
  });
  return element("div", {}, table(["File", "Model", ...names], rows), element("p", { className: "detail" }, "Each figure is a median, with its 90 % interval."));
}

async function showQuantities(scans, total, filters) {
  fill("quantities", [scans], quantitiesOfScans, () => scans.map((scan) => scan.id));
  const key = `${filters} ${total}`;
  if (key !== plotted.key) {
    plotted.key = key;
    const latest = await call(`api/quantities?${filters}&limit=${MOST_PLOTTED_SCANS}`).catch((error) => {
      plotted.key = "";
      throw error;
    });
    if (key !== plotted.key) return;
    Object.assign(plotted, { scans: latest.reverse(), total });
    fill("plotted", quantityNames(plotted.scans), (name) => option(name, name));
    plotSeries();
  }
  byId("series").hidden = !showsQuantities() || !byId("plotted").options.length;
}

/** The last number in a file's name, before its ending: 12 for step-12.csv and 0.5 for 0.5N.h5. */
function numberInName({ name }) {
  const numbers = name.replace(/\.[a-z]\w*(\.gz)?$/i, "").match(/\d+(\.\d+)?/g);
  return numbers ? Number(numbers.at(-1)) : NaN;
}

/** Each folder of each model is one series, which maps a step to its scan. */
function seriesOf(scans, byName) {
  const series = new Map();
  for (const scan of scans) {
    const label = scan.folder ? `${scan.model}/${scan.folder}` : scan.model;
    const steps = series.get(label) ?? new Map();
    const step = byName ? numberInName(scan) : steps.size + 1;
    if (!Number.isNaN(step)) series.set(label, steps.set(step, scan));
  }
  return [...series].slice(-MOST_PLOTTED_SERIES);
}

function plotSeries() {
  const name = byId("plotted").value;
  const byName = byId("order").value === "name";
  const series = seriesOf(plotted.scans, byName).filter(([, steps]) => [...steps.values()].some((scan) => figuresOf(scan).has(name)));
  const x = [...new Set(series.flatMap(([, steps]) => [...steps.keys()]))].sort((a, b) => a - b);
  const lines = series.map(([label, steps]) => {
    const figures = x.map((step) => steps.has(step) && figuresOf(steps.get(step)).get(name));
    const [y, low, high] = ["median", "low", "high"].map((part) => figures.map((figure) => figure?.[part]));
    return { label, y, low, high };
  });
  const drawn = series.flatMap(([, steps]) => [...steps.values()]).filter((scan) => figuresOf(scan).has(name));
  const warned = drawn.filter((scan) => scan.warnings.length).length;
  seriesPlot.node.hidden = byId("save-series").hidden = !drawn.length;
  seriesPlot.show({ xLabel: byName ? "number in the name" : "order of arrival", yLabel: name, x, lines, dots: true, wholeX: x.every(Number.isInteger) });
  const leftOut =
    ` A scan is left out if it lacks this quantity${byName ? ", has no number in its name, or shares its number with a later scan" : ""}.` +
    ` At most ${MOST_PLOTTED_SERIES} folders and ${MOST_PLOTTED_SCANS} scans are plotted; the filters above choose among them.`;
  byId("series-note").textContent =
    `The median and its 90 % interval in ${drawn.length} of the ${plotted.total} scans.` +
    (warned ? ` Scans with warnings: ${warned}.` : "") +
    (drawn.length < plotted.total ? leftOut : "");
}

byId("series-note").before(seriesPlot.node);
byId("plotted").onchange = byId("order").onchange = plotSeries;
byId("save-series").onclick = () => seriesPlot.savePng(byId("plotted").value);
