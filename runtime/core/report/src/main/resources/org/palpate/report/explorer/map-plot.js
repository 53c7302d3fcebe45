// Draws one result's map on its physical axes, with the user's shapes and a colour bar.

const MAP_MARGIN = { left: 56, right: 14, top: 42, axis: 42, bar: 50 };
const TALLEST_MAP = 440;

class MapPlot {
  #plot;
  #scene = null;
  #image = null;
  #painted = "";

  constructor(result) {
    this.result = result;
    this.node = element("div", { className: "map", tabIndex: 0, role: "application" });
    const scale = (ascending) => ({ time: false, auto: false, dir: ascending ? 1 : -1, range: (plot, min, max) => [min, max] });
    const noGrid = { grid: { show: false } };
    const options = {
      width: 300,
      height: 300,
      padding: [MAP_MARGIN.top, MAP_MARGIN.right, MAP_MARGIN.bar, 0],
      cursor: { show: false },
      legend: { show: false },
      scales: { x: scale(result.across.step > 0), y: scale(result.down.step < 0) },
      axes: [
        plotAxis(result.across.label, { size: MAP_MARGIN.axis - 18, ...noGrid }),
        plotAxis(result.down.label, { size: MAP_MARGIN.left - 18, ...noGrid }),
      ],
      series: [{}, {}],
      hooks: { draw: [() => this.#scene && this.#draw()] },
    };
    // The library draws the axes, and needs a series to do so, though that stays empty.
    this.#plot = new uPlot(options, [[0, 1], [null, null]], this.node);
    this.surface = this.#plot.over;
    this.canvas = this.#plot.ctx.canvas;
    onWidth(this.node, (width) => this.#fit(width));
  }

  /** Only a strip that is very long and thin loses its true proportions. */
  #fit(available) {
    const { across, down } = this.result;
    const { left, right, top, axis, bar } = MAP_MARGIN;
    const aspect = clamp(Math.abs((across.step * across.count) / (down.step * down.count)), 1 / 4, 8);
    const width = Math.min(available - left - right, TALLEST_MAP * aspect);
    // A narrow map gets more margin on its right, which leaves room for its title.
    const extra = Math.max(0, Math.min(available - left - right, 260) - width);
    this.#plot.padding[1] = () => right + extra;
    this.#plot.setSize({ width: width + left + right + extra, height: width / aspect + top + axis + bar });
  }

  /** The position under a pointer, in the scan's coordinates. */
  positionOf(event) {
    const box = this.surface.getBoundingClientRect();
    return [this.#plot.posToVal(event.clientX - box.left, "x"), this.#plot.posToVal(event.clientY - box.top, "y")];
  }

  show(state, channel, scale) {
    const { result } = this;
    const title = LAYERS[state.layer].title(result, state);
    // Most changes only move the cursor or a shape, and then the image is kept.
    const painted = JSON.stringify([title, channel, scale]);
    if (painted !== this.#painted) this.#image = scale.image(layerValues(result, channel, state), result.across.count);
    this.#painted = painted;
    this.#scene = { state, scale, title, label: state.layer === "probability" ? "probability" : result.quantity(channel) };
    this.node.ariaLabel = `${result.name}: ${title}. The arrow keys move the cursor.`;
    const visible = (axis, start) => {
      const ends = [axis.atShare(start), axis.atShare(start + state.view.size)];
      return { min: Math.min(...ends), max: Math.max(...ends) };
    };
    this.#plot.setScale("x", visible(result.across, state.view.left));
    this.#plot.setScale("y", visible(result.down, state.view.top));
  }

  #draw() {
    const plot = this.#plot;
    const { ctx, bbox } = plot;
    const { state, title } = this.#scene;
    const { across, down } = this.result;
    const [left, top] = this.#pixel([across.atShare(0), down.atShare(0)]);
    const [right, bottom] = this.#pixel([across.atShare(1), down.atShare(1)]);
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    ctx.imageSmoothingEnabled = false;
    ctx.drawImage(this.#image, left, top, right - left, bottom - top);
    for (const [role, shape] of Object.entries(state.shapes)) {
      if (shape) this.#stroke(outline(shape).map((point) => this.#pixel(point)), role === "background");
    }
    if (state.shapes.line) this.#ring(state.shapes.line.points[0], 2);
    if (state.cursor) this.#ring(state.cursor, 6);
    Object.assign(ctx, { strokeStyle: "#52606d", lineWidth: 2 * uPlot.pxRatio }).setLineDash([]);
    ctx.strokeRect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.restore();
    this.#drawColourBar();
    writeOn(plot, this.result.name, MAP_MARGIN.left, 12, { bold: true });
    writeOn(plot, title, MAP_MARGIN.left, 29);
  }

  #pixel([x, y]) {
    return [this.#plot.valToPos(x, "x", true), this.#plot.valToPos(y, "y", true)];
  }

  #ring(position, radius) {
    const [x, y] = this.#pixel(position);
    this.#stroke(outline({ kind: "circle", points: [[x, y], [x + radius * uPlot.pxRatio, y]] }), false);
  }

  /** Black on white shows against every colour. */
  #stroke(pixels, dashed) {
    const { ctx } = this.#plot;
    ctx.beginPath();
    pixels.forEach((pixel) => ctx.lineTo(...pixel));
    ctx.setLineDash(dashed ? [5 * uPlot.pxRatio, 4 * uPlot.pxRatio] : []);
    for (const [strokeStyle, width] of [["white", 3.5], ["black", 1.5]]) {
      Object.assign(ctx, { strokeStyle, lineWidth: width * uPlot.pxRatio, lineJoin: "round" }).stroke();
    }
  }

  #drawColourBar() {
    const plot = this.#plot;
    const { scale, label } = this.#scene;
    const { left, right, bar } = MAP_MARGIN;
    const [top, width] = [plot.height - bar + 4, plot.width - left - right];
    const colours = scale.image(Array.from({ length: 256 }, (_, i) => scale.valueAt((i + 0.5) / 256)), 256);
    const ticks = scale.ticks(clamp(Math.floor(width / 50), 3, 8)).map((tick) => [tick, left + width * scale.share(tick)]);
    plot.ctx.save();
    plot.ctx.scale(uPlot.pxRatio, uPlot.pxRatio);
    plot.ctx.drawImage(colours, left, top, width, 10);
    plot.ctx.fillStyle = INK;
    ticks.forEach(([, x]) => plot.ctx.fillRect(x - 0.5, top + 10, 1, 3));
    plot.ctx.restore();
    ticks.forEach(([tick, x]) => writeOn(plot, rounded(tick, 6), x, top + 21, { align: "center", room: width }));
    writeOn(plot, label, left + width / 2, top + 37, { align: "center", room: width });
  }

  destroy() {
    this.#plot.destroy();
  }
}
