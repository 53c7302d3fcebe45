// What a map can show. `state` holds the threshold and the sample that the user has chosen.

/** A result of the ready-made models is a stiffness. Any other field is just a number. */
const aboveText = (result) => (result.background === undefined ? "above" : "stiffer than");
const sampleIn = (result, state) => Math.min(state.sample, result.held - 1);

const LAYERS = {
  mean: {
    label: "Mean",
    scale: valueScale,
    title: () => "Posterior mean",
    value: (result, place) => result.mean[place],
  },
  std: {
    label: "Std",
    scale: spreadScale,
    title: () => "Posterior standard deviation",
    value: (result, place) => result.std[place],
  },
  low: {
    label: "Low",
    scale: valueScale,
    title: () => "Lower end of the 90 % interval",
    value: (result, place) => interval(result.samples(place)).low,
  },
  high: {
    label: "High",
    scale: valueScale,
    title: () => "Upper end of the 90 % interval",
    value: (result, place) => interval(result.samples(place)).high,
  },
  probability: {
    label: "Probability",
    scale: probabilityScale,
    title: (result, state) => `Probability that it is ${aboveText(result)} ${rounded(state.threshold, 6)} ${result.unit}`.trim(),
    value: (result, place, state) => result.probabilityAbove(place, state.threshold),
  },
  sample: {
    label: "Samples",
    scale: valueScale,
    title: (result, state) => `Sample ${result.numbers[sampleIn(result, state)] + 1} of ${result.count}`,
    value: (result, place, state) => result.samples(place)[sampleIn(result, state)],
  },
  truth: {
    label: "Truth",
    scale: valueScale,
    title: (result) => (result.truth ? "Truth" : "The truth is not known"),
    value: (result, place) => result.truth?.[place] ?? NaN,
  },
};

/** The chosen layer's values, row by row. They are NaN where nothing was measured. */
function layerValues(result, channel, state) {
  const { value } = LAYERS[state.layer];
  return result.places(channel).map((place) => (result.isMeasured(place) ? value(result, place, state) : NaN));
}
