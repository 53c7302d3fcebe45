// Holds the explorer's state, and keeps the maps, the controls and the figures in step with it.

const HELP =
  "Choose Line and drag on the map for a profile. Choose a shape and drag for a region's mean and ratio. " +
  "On a map, the arrow keys move the cursor (five points with Shift), Enter starts and ends a shape, Escape cancels it, and + and − zoom.";

class Explorer {
  state = {
    first: 0,
    second: -1,
    channel: 0,
    layer: "mean",
    threshold: NaN,
    sample: 0,
    tool: "move",
    drawsBackground: false,
    drawing: null,
    cursor: null,
    shapes: NO_SHAPES,
    view: WHOLE_VIEW,
  };

  #maps = [];
  #automaticScales = new Map();
  #colourRanges = new Map();
  #changed = new Set();
  #controls;
  #profile = new ProfilePanel();
  #region = new RegionPanel();
  #mapsNode = element("div", { className: "maps" });
  #problem = element("p", { className: "caution", role: "alert" });

  /** Fills `host`. The page around it shows the warnings of the first `results`. */
  constructor(host, results) {
    this.host = host;
    this.results = [...results];
    this.own = results.length;
    this.#controls = buildControls(this);
    const side = element("div", { className: "side" }, this.#profile.node, this.#region.node, element("p", { className: "hint" }, HELP));
    const main = element("div", { className: "main" }, this.#mapsNode, ...this.#controls.below);
    host.replaceChildren(...this.#controls.above, this.#problem, element("div", { className: "panes" }, main, side));
    this.change({ first: 0 });
  }

  /** The result and the channel of each map. */
  shown() {
    const results = [this.state.first, this.state.second].filter((index) => index >= 0).map((index) => this.results[index]);
    return results.map((result) => ({ result, channel: Math.min(this.state.channel, result.channels.length - 1) }));
  }

  /** Gives some keys of the state new values. Several changes within one frame are drawn once. */
  change(values) {
    if (!this.#changed.size) requestAnimationFrame(() => this.#update());
    Object.keys(values).forEach((key) => this.#changed.add(key));
    Object.assign(this.state, values);
  }

  /** Shows another result beside the first. */
  compare(result) {
    if (this.results.some(({ name }) => name === result.name)) result.name += ` (${this.results.length + 1})`;
    this.change({ second: this.results.push(result) - 1 });
  }

  async compareWithFile(file) {
    try {
      const [result] = Result.allIn(await file.text());
      if (!result) throw new Error("It holds no map to explore. Choose the report.html of a result.");
      this.compare(result);
    } catch (error) {
      this.#problem.textContent = `${file.name}: ${error.message}`;
    }
  }

  /** Sets the ends of the colours for all layers that share the current one's scale. */
  setColourRange(range) {
    this.#colourRanges.set(LAYERS[this.state.layer].scale, range);
    this.change({ layer: this.state.layer });
  }

  /** The slider's range. It passes the mean's on both sides, since single samples do. */
  thresholdScale() {
    const scale = this.#automatic(valueScale)[0];
    return new ColourScale(scale.palette, scale.valueAt(-0.15), scale.valueAt(1.15), scale.logarithmic);
  }

  saveMapPng() {
    savePng(fileName(this.shown(), "map"), this.#maps.map(({ plot }) => plot.canvas));
  }

  #showOneQuantity() {
    return new Set(this.shown().map(({ result, channel }) => result.quantity(channel))).size === 1;
  }

  /** A scale for each map. Maps of one quantity share theirs. */
  #automatic(makeScale) {
    if (!this.#automaticScales.has(makeScale)) {
      const shown = this.shown();
      const sharing = (result) => (this.#showOneQuantity() && shown[0].channel === shown.at(-1).channel ? shown.map((map) => map.result) : [result]);
      this.#automaticScales.set(makeScale, shown.map(({ result, channel }) => makeScale(sharing(result), channel)));
    }
    return this.#automaticScales.get(makeScale);
  }

  #scales() {
    const makeScale = LAYERS[this.state.layer].scale;
    const range = this.#colourRanges.get(makeScale);
    return this.#automatic(makeScale).map((scale) => (range ? new ColourScale(scale.palette, ...range, scale.logarithmic) : scale));
  }

  #update() {
    const { state } = this;
    const changed = (...keys) => keys.some((key) => this.#changed.has(key));
    const shown = this.shown();
    if (changed("first", "second")) this.#buildMaps();
    if (changed("first", "channel")) this.#colourRanges.clear();
    if (changed("first", "second", "channel")) {
      this.#automaticScales.clear();
      this.#problem.textContent = this.#mismatch();
    }
    if (changed("first", "channel")) {
      const { background } = shown[0].result;
      state.threshold = Number(rounded(background === undefined ? this.#automatic(valueScale)[0].valueAt(0.5) : 2 * background));
    }
    if (changed("first", "second", "channel", "shapes")) {
      this.#profile.show(shown, state.shapes.line);
      this.#region.show(shown, state.shapes);
    }
    this.#changed.clear();
    const scales = this.#scales();
    this.#maps.forEach(({ plot, readout }, i) => {
      plot.show(state, shown[i].channel, scales[i]);
      readout.textContent = pointText(shown[i], state);
    });
    // A finger scrolls the page, unless it has something to draw or to move.
    this.host.classList.toggle("holds-touch", state.tool !== "move" || state.view.size < 1);
    this.#controls.update(scales[0]);
  }

  #mismatch() {
    const shown = this.shown();
    const axes = new Set(shown.map(({ result }) => `${result.across.label} and ${result.down.label}`));
    return [
      !this.#showOneQuantity() && "The two maps show different quantities or units, so each has its own colours.",
      axes.size > 1 && `The axes differ (${[...axes].join("; ")}). A shape has the same coordinates on both maps, and no unit is converted.`,
    ]
      .filter(Boolean)
      .join(" ");
  }

  #buildMaps() {
    this.#maps.forEach(({ plot }) => plot.destroy());
    this.#maps = this.shown().map(({ result }) => {
      const plot = new MapPlot(result);
      listenTo(plot, this.state, (values) => this.change(values));
      const readout = element("p", { className: "readout", role: "status" });
      const warnings = this.results.indexOf(result) < this.own ? [] : result.warnings;
      const node = element(
        "div",
        {},
        plot.node,
        readout,
        element("p", { className: result.held < Math.max(20, result.count) || result.stride > 1 ? "held partly" : "held" }, completenessText(result)),
        ...warnings.map((warning) => element("p", { className: "caution" }, warning)),
      );
      return { plot, readout, node };
    });
    this.#mapsNode.replaceChildren(...this.#maps.map(({ node }) => node));
    this.host.classList.toggle("comparing", this.#maps.length > 1);
  }
}
