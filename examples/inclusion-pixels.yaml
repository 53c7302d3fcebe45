# The study of inclusion.yaml, which explains its settings. Here the network samples the pixels
# themselves. That needs no parameters of the prior, and is more accurate under strong noise.
#
#     ./palpate run examples/inclusion-pixels.yaml
#
# It takes about eight minutes on two cores.
name: inclusion-pixels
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

train: {recipe: fast, architecture: {type: unet}, steps: 4000}

sample: {count: 500}
