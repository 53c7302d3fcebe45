// Lines with shaded intervals: a profile, a series of load steps, or a training's loss.

// Okabe and Ito's palette, which colour-blind readers can tell apart.
const LINE_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const FONT = "12px system-ui, sans-serif";
const INK = "#1f2933";

function plotAxis(label, properties) {
  const values = (plot, ticks) => ticks.map((tick) => (tick === null ? "" : rounded(Math.abs(tick) < 1e-9 * Math.abs(ticks[0]) ? 0 : tick, 6)));
  const ticks = { size: 4, width: 1, stroke: INK };
  return { label, values, ticks, stroke: INK, font: FONT, labelFont: FONT, labelSize: 18, gap: 3, grid: { width: 1 }, ...properties };
}

/** Writes on a plot's canvas, so that a saved picture has the text too. Lengths are in CSS pixels. */
function writeOn(plot, text, x, y, { align = "left", colour = INK, bold = false, room = plot.width - x } = {}) {
  const { ctx } = plot;
  ctx.save();
  ctx.scale(uPlot.pxRatio, uPlot.pxRatio);
  Object.assign(ctx, { font: (bold ? "bold " : "") + FONT, fillStyle: colour, textAlign: align, textBaseline: "middle" });
  let shown = text;
  while (shown.length > 2 && ctx.measureText(shown).width > room) shown = shown.slice(0, -2) + "…";
  ctx.fillText(shown, x, y);
  ctx.restore();
}

class LinePlot {
  #plot = null;
  #chart = null;
  #width = 0;

  constructor() {
    this.node = element("div", { className: "line-plot", role: "img" });
    onWidth(this.node, (width) => {
      this.#width = width;
      if (this.#chart) this.show(this.#chart);
    });
  }

  /**
   * Draws { xLabel, yLabel, x, lines } and optionally { logarithmic, dots, wholeX }. A line is
   * { label, y } and optionally { low, high, dashed, colour }. A value that is no number is a gap,
   * which only a line with dots crosses.
   */
  show(chart) {
    this.#chart = chart;
    this.node.ariaLabel = `A plot of ${chart.yLabel} against ${chart.xLabel}`;
    if (!this.#width) return;
    const data = [chart.x];
    const series = [{}];
    const bands = [];
    const add = (values, style) => {
      data.push(values.map((value) => (Number.isFinite(value) && (value > 0 || !chart.logarithmic) ? value : null)));
      return series.push({ points: { show: false }, spanGaps: Boolean(chart.dots), ...style }) - 1;
    };
    const colourOf = (line, i) => LINE_COLOURS[(line.colour ?? i) % LINE_COLOURS.length];
    chart.lines.forEach((line, i) => {
      const stroke = colourOf(line, i);
      const points = { show: Boolean(chart.dots) || chart.x.length === 1, fill: stroke };
      if (line.low) {
        const edge = { stroke: stroke + "55", width: 0.5, points: { ...points, size: 3 } };
        bands.push({ series: [add(line.high, edge), add(line.low, edge)], fill: stroke + "33" });
      }
      add(line.y, { stroke, points, width: 2, dash: line.dashed ? [6, 4] : undefined });
    });
    const legend = (plot) =>
      chart.lines.forEach((line, i) => {
        writeOn(plot, line.dashed ? "╌" : "━", 64, 10 + 16 * i, { colour: colourOf(line, i), bold: true });
        writeOn(plot, line.label, 82, 10 + 16 * i);
      });
    const whole = chart.wholeX ? { incrs: [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((size) => [size, 2 * size, 5 * size]) } : {};
    this.#plot?.destroy();
    const options = {
      width: this.#width,
      height: 250 + 16 * chart.lines.length,
      padding: [8 + 16 * chart.lines.length, 16, 0, 0],
      cursor: { show: false },
      legend: { show: false },
      scales: { x: { time: false }, y: { distr: chart.logarithmic ? 3 : 1 } },
      axes: [plotAxis(chart.xLabel, { size: 24, ...whole }), plotAxis(chart.yLabel, { size: 48 })],
      hooks: { draw: [legend] },
      series,
      bands,
    };
    this.#plot = new uPlot(options, data, this.node);
  }

  savePng(name) {
    savePng(name, [this.#plot.ctx.canvas]);
  }
}
