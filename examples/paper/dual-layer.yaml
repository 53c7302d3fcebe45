# ../dual-layer.yaml with the recipe and the settings of Dasgupta et al.
# By their figures, its training takes 29 hours on a GPU. On two cores it is out of reach:
# see docs/reference/method.md#what-the-papers-studies-cost.
name: paper-dual-layer
seed: 1

prior:
  type: layers
  rows: 64
  columns: 64
  at: cells
  width: 3.9
  height: 3.9
  length-unit: mm
  unit: kPa
  top-modulus: {uniform: [1, 25]}
  bottom-modulus: {uniform: [1, 25]}
  interface-height: {uniform: [2.0, 3.6]}
  model-error:
    modulus-factor: {uniform: [0.8, 1.2]}
    interface-shift: {uniform: [-0.2, 0.2]}

forward:
  type: axisymmetric-elastodynamics
  modulus: young
  poisson: 0.495
  density: 1000
  radius: 5
  height: 4
  bottom: fixed
  push:
    force: 5.0e+5
    focus: 2.6
    radial-sigma: 0.2
    axial-sigma: 0.6
    duration: 0.2
  times: [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1]

noise:
  - {type: blur, pixels: 6}
  - {type: gaussian, sigma: 5.0e-5}

generate: {count: 3000}

train:
  recipe: ncsn
  architecture: {type: refinenet, width: 64}    # the paper gives no width
  steps: 300000
  batch: 128
  learning-rate: 1.0e-4
  ncsn: {sigma-max: 50, sigma-min: 0.01, levels: 256, langevin-steps: 5, epsilon: 5.7e-6}

sample: {count: 1000}
