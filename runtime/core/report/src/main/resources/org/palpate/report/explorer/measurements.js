// The figures for the cursor, the line and the region. `shown` lists { result, channel } for each map.

const fileName = (shown, what) => `${shown.map(({ result }) => result.name).join(" and ")} ${what}`;
const positionHeader = ([{ result }]) => [result.across.label, result.down.label];

function pointText({ result, channel }, state) {
  if (!state.cursor) return "Point at the map for a value and its interval.";
  const place = result.placeAt(channel, state.cursor);
  if (place < 0) return "The cursor is outside this map.";
  const [x, y] = result.position(place);
  const where = `${result.across.text(x)}, ${result.down.text(y)}`;
  if (!result.isMeasured(place)) return `${where}\nNothing was measured here.`;
  const spread = result.std[place];
  const lines = [where, `Mean ${beside(result.mean[place], spread)}, std ${rounded(spread, 2)}, 90 % interval ${intervalText(interval(result.samples(place)))}`];
  if (["probability", "sample", "truth"].includes(state.layer)) {
    const layer = LAYERS[state.layer];
    lines.push(`${layer.title(result, state)}: ${rounded(layer.value(result, place, state))}`);
  }
  return lines.join("\n");
}

/** Says where the figures rest on less than samples.npy holds. */
function completenessText({ held, count, stride }) {
  const samples =
    held < count
      ? `This report holds ${held} of the ${count} samples, evenly spaced. Intervals and probabilities come from those; the mean and the std come from all.`
      : `Intervals and probabilities come from all ${count} samples.`;
  const few = held < 20 ? " That is too few for a 90 % interval, which comes out too narrow." : "";
  return samples + few + (stride > 1 ? ` It holds one row in ${stride} and one column in ${stride}; samples.npy has every point.` : "");
}

function saveMapCsv(shown, state) {
  const further = ["probability", "sample", "truth"].includes(state.layer) ? [LAYERS[state.layer]] : [];
  const rows = shown.flatMap(({ result, channel }) =>
    result
      .places(channel)
      .filter((place) => result.isMeasured(place))
      .map((place) => {
        const { low, high } = interval(result.samples(place));
        const figures = [result.mean[place], result.std[place], low, high, ...further.map((layer) => layer.value(result, place, state))];
        return [result.name, result.quantity(channel), ...result.position(place), ...figures];
      }),
  );
  const titles = further.map((layer) => layer.title(shown[0].result, state));
  saveCsv(fileName(shown, "map"), [["result", "quantity", ...positionHeader(shown), "mean", "std", "low", "high", ...titles], ...rows]);
}

/** The mean and its band along the line, at two positions for each point that the line passes. */
class ProfilePanel {
  #plot = new LinePlot();
  #caption = element("p", { className: "hint" });
  #buttons = element("div", { className: "row" });

  constructor() {
    this.node = element("section", { className: "profile" }, element("h3", {}, "Profile"), this.#plot.node, this.#caption, this.#buttons);
  }

  show(shown, line) {
    this.node.hidden = !line || !hasExtent(line);
    if (this.node.hidden) return;
    const [[x1, y1], [x2, y2]] = line.points;
    const passed = shown.map(({ result }) => Math.hypot((x2 - x1) / result.across.step, (y2 - y1) / result.down.step));
    const steps = clamp(2 * Math.round(Math.max(...passed)), 2, 1000);
    const positions = Array.from({ length: steps + 1 }, (_, i) => [x1 + ((x2 - x1) * i) / steps, y1 + ((y2 - y1) * i) / steps]);
    const x = positions.map((position) => distance(position, positions[0]));
    const profiles = shown.map(({ result, channel }) => positions.map((position) => result.interpolated(channel, position)));
    const quantities = shown.map(({ result, channel }) => result.quantity(channel));
    const lines = shown.flatMap(({ result }, colour) => {
      const [y, low, high, truth] = ["mean", "low", "high", "truth"].map((key) => profiles[colour].map((figures) => figures?.[key]));
      return [{ label: result.name, colour, y, low, high }, ...(result.truth ? [{ label: "truth", colour, y: truth, dashed: true }] : [])];
    });
    const xLabel = withUnit("distance", shown[0].result.across.unit);
    this.#plot.show({ xLabel, yLabel: [...new Set(quantities)].join("; "), x, lines });
    this.#caption.textContent = `The mean and its 90 % interval along ${describe(line)}.`;
    const rows = shown.flatMap(({ result }, which) =>
      profiles[which].map((at, i) => [result.name, quantities[which], x[i], ...positions[i], at?.mean, at?.low, at?.high]),
    );
    const header = ["result", "quantity", xLabel, ...positionHeader(shown), "mean", "low", "high"];
    this.#buttons.replaceChildren(
      button("Save profile as CSV", () => saveCsv(fileName(shown, "profile"), [header, ...rows])),
      button("Save profile as PNG", () => this.#plot.savePng(fileName(shown, "profile"))),
    );
  }
}

/**
 * A region's figures. Each is worked out in every sample, and the interval is taken over those, since
 * neighbouring points rise and fall together. Points that were not measured are left out.
 */
function regionFigures({ result, channel }, { region, background }) {
  const inside = [];
  const outside = [];
  for (const place of result.places(channel).filter((place) => result.isMeasured(place))) {
    const position = result.position(place);
    if (contains(region, position)) inside.push(place);
    else if (!background || contains(background, position)) outside.push(place);
  }
  const figures = {};
  if (inside.length) figures["Mean"] = result.means(inside);
  if (inside.length && outside.length) {
    const means = (figures["Background's mean"] = result.means(outside));
    if (result.logarithmic) {
      const levels = result.geometricMeans(outside);
      figures["Ratio of geometric means"] = result.geometricMeans(inside).map((mean, i) => mean / levels[i]);
    } else {
      figures["Difference"] = figures["Mean"].map((mean, i) => mean - means[i]);
      // A ratio says nothing when the background can be zero or less.
      if (means.every((mean) => mean > 0)) figures["Ratio"] = figures["Mean"].map((mean, i) => mean / means[i]);
    }
  }
  const intervals = Object.entries(figures).map(([name, samples]) => ({ name, ...interval(samples) }));
  return { points: inside.length, backgroundPoints: outside.length, intervals };
}

class RegionPanel {
  node = element("section", { className: "region" });

  show(shown, shapes) {
    this.node.hidden = !shapes.region || !hasExtent(shapes.region);
    if (this.node.hidden) return;
    const [region, background] = [describe(shapes.region), shapes.background ? describe(shapes.background) : "the rest of the map"];
    const rows = [["result", "quantity", "region", "points", "background", "background's points", "figure", "median", "low", "high"]];
    const tables = shown.flatMap(({ result, channel }) => {
      const { points, backgroundPoints, intervals } = regionFigures({ result, channel }, shapes);
      const facts = [result.name, result.quantity(channel), region, points, background, backgroundPoints];
      rows.push(...intervals.map(({ name, median, low, high }) => [...facts, name, median, low, high]));
      const cells = intervals.map((figure) => [figure.name, beside(figure.median, figure.high - figure.low), intervalText(figure)]);
      const counts = `${result.name}: ${points} measured points in the region, and ${backgroundPoints} in the background.`;
      return [element("p", {}, counts), points > 0 && table([result.quantity(channel), "Median", "90 % interval"], cells)];
    });
    this.node.replaceChildren(
      element(
        "div",
        {},
        element("h3", {}, "Region"),
        ...tables,
        element("p", { className: "hint" }, `The region is ${region}. The background is ${background}.`),
        button("Save region as CSV", () => saveCsv(fileName(shown, "region"), rows)),
      ),
    );
  }
}
