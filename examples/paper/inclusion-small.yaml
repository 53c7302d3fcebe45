# inclusion.yaml of this folder at 16 × 16 points, with a narrower network and a training of about
# twenty minutes on two cores. The noise levels follow the paper's rules. `palpate bench ncsn-small`
# sets its answers beside the exact posterior.
name: paper-inclusion-small
seed: 1

prior:
  type: circular-inclusion
  rows: 16
  columns: 16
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
  architecture: {type: refinenet, width: 16}
  steps: 16000
  batch: 16
  learning-rate: 0.001

sample: {count: 100}
