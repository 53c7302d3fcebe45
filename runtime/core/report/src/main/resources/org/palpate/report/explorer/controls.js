// The buttons and fields around the maps. They change the explorer's state, and `update` follows it.

const TOOLS = { move: "Point", line: "Line", circle: "Circle", rectangle: "Rectangle", freehand: "Freehand" };
const NO_SHAPES = { line: null, region: null, background: null };
let radioGroups = 0;

function radioGroup(title, labels, choose) {
  const name = `explorer-${radioGroups++}`;
  const inputs = Object.keys(labels).map((value) => element("input", { type: "radio", name, value, onchange: () => choose(value) }));
  const choices = inputs.map((input) => element("label", {}, input, element("span", {}, labels[input.value])));
  const node = element("div", { className: "choices", role: "radiogroup", ariaLabel: title }, element("span", {}, title), ...choices);
  return { node, input: (value) => inputs.find((input) => input.value === value) };
}

/** Leaves a field alone while the user types in it. */
function setNumber(input, text) {
  if (document.activeElement !== input) input.value = text;
}

function setOptions(select, options, value) {
  const texts = JSON.stringify(options.map(({ text }) => text));
  if (select.dataset.texts !== texts) select.replaceChildren(...options);
  Object.assign(select, { value }).dataset.texts = texts;
}

function buildControls(explorer) {
  const { state } = explorer;
  const change = (values) => explorer.change(values);
  const row = (...children) => element("div", { className: "row" }, ...children);
  const number = (name, oninput) => element("input", { type: "number", step: "any", name, oninput });
  const select = (name) => element("select", { name, onchange: (event) => change({ [name]: Number(event.target.value) }) });

  const layers = radioGroup("Show", Object.fromEntries(Object.entries(LAYERS).map(([key, { label }]) => [key, label])), (layer) => change({ layer }));
  const tools = radioGroup("Tool", TOOLS, (tool) => change({ tool }));
  const [first, second, channel] = ["first", "second", "channel"].map(select);
  const drawsBackground = element("input", { type: "checkbox", name: "background", onchange: () => change({ drawsBackground: drawsBackground.checked }) });
  const clear = button("Clear shapes", () => change({ shapes: NO_SHAPES }));

  const slide = () => change({ threshold: Number(rounded(explorer.thresholdScale().valueAt(slider.value / 200), 4)) });
  const slider = element("input", { type: "range", name: "slider", min: 0, max: 200, oninput: slide });
  const threshold = number("threshold", () => Number.isFinite(threshold.valueAsNumber) && change({ threshold: threshold.valueAsNumber }));
  threshold.ariaLabel = "The threshold as a number";
  const probabilityRow = row(labelled("", slider), threshold);

  const sample = element("input", { type: "range", name: "sample", min: 0, oninput: () => change({ sample: sample.valueAsNumber }) });
  const stepBy = (by) => () => change({ sample: (state.sample + by + Number(sample.max) + 1) % (Number(sample.max) + 1) });
  const sampleRow = row(labelled("Sample", sample), button("Previous", stepBy(-1)), button("Next", stepBy(1)));

  function chooseRange() {
    const valid = low.valueAsNumber < high.valueAsNumber;
    high.setCustomValidity(valid ? "" : "The upper end must be above the lower.");
    if (valid) explorer.setColourRange([low.valueAsNumber, high.valueAsNumber]);
  }
  const [low, high] = [number("low", chooseRange), number("high", chooseRange)];
  const automatic = button("Automatic", () => explorer.setColourRange(undefined));

  const file = element("input", { type: "file", name: "report", accept: ".html" });
  file.onchange = async () => {
    await explorer.compareWithFile(file.files[0]);
    file.value = "";
  };
  const zoom = (factor) => () => change({ view: zoomed(state, explorer.shown()[0].result, factor) });
  const [firstLabel, secondLabel, channelLabel] = [labelled("Result", first), labelled("Beside it", second), labelled("Channel", channel)];
  const backgroundLabel = element("label", {}, drawsBackground, element("span", {}, "Draw the background"));

  function update(scale) {
    const [{ result }] = explorer.shown();
    const names = () => explorer.results.map(({ name }, i) => option(i, name));
    setOptions(first, names(), state.first);
    setOptions(second, [option(-1, "nothing"), ...names()], state.second);
    setOptions(channel, result.channels.map((name, i) => option(i, name)), state.channel);
    firstLabel.hidden = secondLabel.hidden = explorer.results.length < 2;
    channelLabel.hidden = result.channels.length < 2;
    layers.input(state.layer).checked = tools.input(state.tool).checked = true;
    layers.input("truth").parentElement.hidden = !explorer.results.some(({ truth }) => truth);
    backgroundLabel.hidden = ["move", "line"].includes(state.tool);
    clear.disabled = !Object.values(state.shapes).some(Boolean);
    probabilityRow.hidden = state.layer !== "probability";
    probabilityRow.querySelector("span").textContent = `Probability that it is ${aboveText(result)}`;
    if (document.activeElement !== slider) slider.value = 200 * explorer.thresholdScale().share(state.threshold);
    slider.ariaValueText = rounded(state.threshold, 6);
    setNumber(threshold, String(state.threshold));
    sampleRow.hidden = state.layer !== "sample";
    Object.assign(sample, { max: result.held - 1, value: state.sample, ariaValueText: LAYERS.sample.title(result, state) });
    setNumber(low, beside(scale.low, scale.high - scale.low));
    setNumber(high, beside(scale.high, scale.high - scale.low));
    if (document.activeElement !== high && document.activeElement !== low) high.setCustomValidity("");
  }

  const above = [row(firstLabel, secondLabel, channelLabel), row(layers.node), probabilityRow, sampleRow, row(tools.node, backgroundLabel)];
  const below = [
    row(button("+", zoom(2), { ariaLabel: "Zoom in" }), button("−", zoom(1 / 2), { ariaLabel: "Zoom out" }), button("Whole map", () => change({ view: WHOLE_VIEW })), clear),
    row(labelled("Colours from", low), labelled("to", high), automatic),
    row(
      button("Save map as CSV", () => saveMapCsv(explorer.shown(), state)),
      button("Save map as PNG", () => explorer.saveMapPng()),
      element("label", { className: "file" }, file, element("span", {}, "Compare with another report…")),
    ),
  ];
  return { above, below, update };
}
