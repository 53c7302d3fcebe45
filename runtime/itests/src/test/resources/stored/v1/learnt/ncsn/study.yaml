name: ncsn
prior:
  type: circular-inclusion
  rows: 8
  columns: 8
  at: nodes
  width: 1.0
  height: 1.0
  length-unit: cm
  unit: kPa
  background: 0.1
  modulus: 1.0
  radius: 0.2
  centre-x: {uniform: [0.25, 0.75]}
  centre-y: {uniform: [0.25, 0.75]}
forward: {type: block-means, block: 2}
noise: {type: gaussian, relative: 0.02}
generate: {count: 600}
sample: {count: 40, cases: 0}
train:
  recipe: ncsn
  steps: 900
  batch: 16
  learning-rate: 0.003
  calibrate: false
  ncsn: {levels: 16, sigma-min: 0.03, langevin-steps: 4}
  architecture: {type: refinenet, width: 4}
