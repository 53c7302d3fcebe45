# ../phantom.yaml with the recipe and the settings of Dasgupta et al.
# By their figures, its training takes 67 hours on a GPU. On two cores it is out of reach:
# see docs/reference/method.md#what-the-papers-studies-cost.
name: paper-phantom
seed: 1

prior:
  type: circular-inclusion
  rows: 56
  columns: 56
  at: nodes
  width: 26.297
  height: 34.608
  length-unit: mm
  unit: kPa
  background: 4.7
  ratio: {uniform: [1, 8]}
  radius: {uniform: [3.5, 7]}
  centre-x: {uniform: [7.1, 19.2]}
  centre-y: {uniform: [7.1, 27.6]}

forward:
  type: quasi-static
  plane: stress
  poisson: 0.5
  modulus: shear
  element: triangle
  top: {displacement-y: 0.084}
  bottom: {displacement-y: 0.392}
  pinned: [bottom-left]
  measure: vertical

noise: {type: gaussian, sigma: 0.001}

generate: {count: 8000}

train:
  recipe: ncsn
  architecture: {type: refinenet, width: 64}    # the paper gives no width
  steps: 400000
  batch: 128
  learning-rate: 1.0e-4
  ncsn: {sigma-max: 50, sigma-min: 0.01, levels: 256, langevin-steps: 5, epsilon: 5.7e-6}

sample: {count: 1000}
