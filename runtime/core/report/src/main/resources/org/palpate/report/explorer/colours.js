// Which colour a value gets. Explorer.java supplies COLOUR_MAPS, the colours of the still pictures.

const NOT_MEASURED = [154, 154, 154];
const PALETTES = Object.fromEntries(
  Object.entries(COLOUR_MAPS).map(([name, hex]) => [name, hex.match(/.{6}/g).map((rgb) => rgb.match(/../g).map((pair) => parseInt(pair, 16)))]),
);

class ColourScale {
  constructor(palette, low, high, logarithmic) {
    Object.assign(this, { palette, low, high, logarithmic: logarithmic && low > 0 });
    // A uniform field would have no range.
    if (!(high > low)) this.high = low + (Math.abs(low) || 1);
  }

  /** How far along the scale a value lies, from 0 to 1. */
  share(value) {
    const { low, high } = this;
    return this.logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
  }

  valueAt(share) {
    const { low, high } = this;
    return this.logarithmic ? low * (high / low) ** share : low + share * (high - low);
  }

  /** One row of pixels for each `width` values. */
  image(values, width) {
    const colours = PALETTES[this.palette];
    const pixels = new ImageData(width, values.length / width);
    pixels.data.fill(255);
    values.forEach((value, i) => {
      pixels.data.set(colours[clamp(Math.floor(256 * this.share(value)), 0, 255)] ?? NOT_MEASURED, 4 * i);
    });
    const canvas = element("canvas", { width, height: pixels.height });
    canvas.getContext("2d").putImageData(pixels, 0, 0);
    return canvas;
  }

  /** At most so many round values to label the colour bar with. */
  ticks(most) {
    const within = (values) => values.filter((value) => Math.abs(this.share(value) - 0.5) < 0.500001);
    const count = (length, make) => Array.from({ length }, (_, i) => make(i));
    if (this.logarithmic && this.high / this.low > 4) {
      const first = Math.floor(Math.log10(this.low));
      const decades = count(Math.ceil(Math.log10(this.high)) - first + 1, (i) => 10 ** (first + i));
      const choices = [[1, 2, 5], [1, 3], [1]].map((factors) => within(decades.flatMap((decade) => factors.map((factor) => factor * decade))));
      return choices.find((ticks) => ticks.length <= most) ?? choices[2].filter((_, i, all) => i % Math.ceil(all.length / most) === 0);
    }
    const least = (this.high - this.low) / (most - 1);
    const step = [1, 2, 5, 10].map((factor) => factor * 10 ** Math.floor(Math.log10(least))).find((size) => size >= least);
    return within(count(most + 1, (i) => (Math.floor(this.low / step) + i) * step));
  }
}

/** The scale of the mean, the samples and the truth. Results that share it get the same colours. */
function valueScale(results, channel) {
  let [low, high] = [Infinity, -Infinity];
  for (const result of results) {
    for (const place of result.places(channel).filter((place) => result.isMeasured(place))) {
      for (const value of [result.mean[place], result.truth?.[place]].filter(Number.isFinite)) {
        [low, high] = [Math.min(low, value), Math.max(high, value)];
      }
    }
  }
  const { background } = results[0];
  if (background === undefined) return new ColourScale("viridis", low, high, results.every((result) => result.logarithmic));
  // The colours span at least a factor of 3 each way, so that a uniform specimen looks uniform.
  const factor = Math.max(3, high / background, background / low);
  return new ColourScale("diverging", background / factor, background * factor, true);
}

function spreadScale(results, channel) {
  const spreads = results.flatMap((result) => result.places(channel).filter((place) => result.isMeasured(place)).map((place) => result.std[place]));
  return new ColourScale("magma", 0, spreads.reduce((most, spread) => Math.max(most, spread), 0), false);
}

const probabilityScale = () => new ColourScale("magma", 0, 1, false);
