// One result's samples, and the statistics that come from them. ExplorerView.java writes the data.

/** Hyndman and Fan's definition 8, which summary.json uses too. NumPy calls it median_unbiased. */
function quantile(sorted, share) {
  const place = clamp((sorted.length + 1 / 3) * share - 2 / 3, 0, sorted.length - 1);
  const below = Math.floor(place);
  return sorted[below] + (place - below) * (sorted[Math.ceil(place)] - sorted[below]);
}

/** The median of some samples, and the central interval that holds 90 % of them. */
function interval(samples) {
  const sorted = samples.slice().sort();
  return { median: quantile(sorted, 0.5), low: quantile(sorted, 0.05), high: quantile(sorted, 0.95) };
}

function decodeBytes(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

const decodeFloats = (base64) => new Float32Array(decodeBytes(base64).buffer);

/** Evenly spaced coordinates of the columns or the rows. */
class Coordinates {
  constructor({ label, first, step, count }) {
    const [, name, unit = ""] = label.match(/^(.*?)(?: \((.*)\))?$/s);
    Object.assign(this, { label, name, unit, first, step, count });
  }

  text(value) {
    return `${this.name} = ${rounded(value, 5)} ${this.unit}`.trim();
  }

  /** Rounding would leave 1e-17 where the coordinate is zero. */
  at(index) {
    const value = this.first + index * this.step;
    return Math.abs(value) < 1e-9 * Math.abs(this.step) ? 0 : value;
  }

  indexOf(value) {
    return (value - this.first) / this.step;
  }

  /** The coordinate at a share of the way from the map's first edge to its last. */
  atShare(share) {
    return this.at(share * this.count - 0.5);
  }

  shareOf(value) {
    return (this.indexOf(value) + 0.5) / this.count;
  }

  /** The coordinate of the nearest column or row, or of one so many further on. */
  nearest(value, further = 0) {
    return this.at(clamp(Math.round(this.indexOf(value)) + further, 0, this.count - 1));
  }
}

/** A "place" is an index into the maps: one point of one channel. */
class Result {
  #values = null;

  constructor(data) {
    if (data.format !== "palpate-explorer" || data.version !== 1) {
      throw new Error("Another release of Palpate wrote this report, and this explorer cannot read it.");
    }
    const { name, warnings, channels, unit, background, count, stride, numbers, logarithmic } = data;
    Object.assign(this, { name, warnings, channels, unit, background, count, stride, numbers, logarithmic });
    this.across = new Coordinates(data.across);
    this.down = new Coordinates(data.down);
    this.points = this.across.count * this.down.count;
    this.held = numbers.length;
    for (const key of ["mean", "std", "truth", "least", "step"]) this[key] = data[key] && decodeFloats(data[key]);
    this.levels = decodeBytes(data.levels);
    if (this.levels.length !== this.points * channels.length * this.held) throw new Error("The report is damaged.");
  }

  /** The results in the text of a report.html. None of its markup is parsed or run. */
  static allIn(html) {
    const blocks = html.matchAll(/<script type="application\/json" class="explorer-data">([^<]*)</g);
    return [...blocks].map(([, json]) => new Result(JSON.parse(json)));
  }

  quantity(channel) {
    return withUnit(this.channels[channel], this.unit);
  }

  /** The places of a channel, row by row from the top. */
  places(channel) {
    return Array.from({ length: this.points }, (_, point) => channel * this.points + point);
  }

  position(place) {
    const point = place % this.points;
    return [this.across.at(point % this.across.count), this.down.at(Math.floor(point / this.across.count))];
  }

  /** The place nearest to a position, or -1 outside the map. */
  placeAt(channel, [x, y]) {
    const column = Math.round(this.across.indexOf(x));
    const row = Math.round(this.down.indexOf(y));
    const inside = column >= 0 && column < this.across.count && row >= 0 && row < this.down.count;
    return inside ? channel * this.points + row * this.across.count + column : -1;
  }

  isMeasured(place) {
    return Number.isFinite(this.mean[place]);
  }

  /** The samples at a place. All are unpacked at the first call, so that the page opens sooner. */
  samples(place) {
    if (!this.#values) {
      const { levels, least, step, held, logarithmic } = this;
      const values = (this.#values = new Float32Array(levels.length));
      for (let at = 0, i = 0; at < least.length; at++) {
        for (const end = i + held; i < end; i++) {
          const scaled = least[at] + step[at] * levels[i];
          values[i] = logarithmic ? Math.exp(scaled) : scaled;
        }
      }
    }
    return this.#values.subarray(place * this.held, (place + 1) * this.held);
  }

  probabilityAbove(place, threshold) {
    const samples = this.samples(place);
    let above = 0;
    for (let i = 0; i < samples.length; i++) if (samples[i] > threshold) above++;
    return above / samples.length;
  }

  /** The figures at any position, by bilinear interpolation of each sample. Null if not measured. */
  interpolated(channel, position) {
    if (!this.isMeasured(this.placeAt(channel, position))) return null;
    const neighbours = (axis, value) => {
      const index = clamp(axis.indexOf(value), 0, axis.count - 1);
      return [[Math.floor(index), 1 - (index % 1)], [Math.ceil(index), index % 1]];
    };
    const corners = neighbours(this.down, position[1])
      .flatMap(([row, down]) =>
        neighbours(this.across, position[0]).map(([column, across]) => [channel * this.points + row * this.across.count + column, down * across]),
      )
      .filter(([place]) => this.isMeasured(place));
    const total = corners.reduce((sum, [, weight]) => sum + weight, 0);
    const blend = (map) => corners.reduce((sum, [place, weight]) => sum + weight * map[place], 0) / total;
    const samples = new Float64Array(this.held);
    for (const [place, weight] of corners) this.samples(place).forEach((value, i) => (samples[i] += (weight * value) / total));
    return { ...interval(samples), mean: blend(this.mean), truth: this.truth && blend(this.truth) };
  }

  /** Each sample's mean over some places. */
  means(places) {
    const sums = new Float64Array(this.held);
    for (const place of places) {
      const samples = this.samples(place);
      for (let i = 0; i < sums.length; i++) sums[i] += samples[i];
    }
    return sums.map((sum) => sum / places.length);
  }

  /** Each sample's geometric mean. Only a logarithmic result has one, and it stores the logarithms. */
  geometricMeans(places) {
    const { levels, least, step, held } = this;
    const sums = new Float64Array(held);
    for (const place of places) {
      for (let i = 0; i < held; i++) sums[i] += least[place] + step[place] * levels[place * held + i];
    }
    return sums.map((sum) => Math.exp(sum / places.length));
  }
}
