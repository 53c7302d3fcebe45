# ../inclusion.yaml with the recipe and the settings of Dasgupta et al.
# By their figures, its training takes 12 hours on a GPU. On two cores it is out of reach:
# see docs/reference/method.md#what-the-papers-studies-cost.
name: paper-inclusion
seed: 1

prior:
  type: circular-inclusion
  rows: 56
  columns: 56
  at: nodes
  width: 1.0
  height: 1.0
  length-unit: cm
  unit: kPa
  background: 0.1
  modulus: 1.5
  radius: 0.12
  centre-x: {uniform: [0.2, 0.8]}
  centre-y: {uniform: [0.2, 0.8]}

forward:
  type: quasi-static
  plane: stress
  poisson: 0.5
  modulus: shear
  element: triangle
  top: {displacement-y: -0.01}
  bottom: {displacement-y: 0.0}
  pinned: [bottom-left]
  measure: vertical

noise:
  type: gaussian
  relative: 0.05
  truncate: 3

generate: {count: 10000}

train:
  recipe: ncsn
  architecture: {type: refinenet, width: 64}    # the paper gives no width
  steps: 100000
  batch: 128
  learning-rate: 1.0e-4
  ncsn: {sigma-max: 20, sigma-min: 0.01, levels: 128, langevin-steps: 5, epsilon: 5.7e-6}

sample: {count: 1000}
