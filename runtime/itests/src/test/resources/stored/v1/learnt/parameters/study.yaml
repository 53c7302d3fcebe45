name: parameters
infer: parameters
prior:
  type: circular-inclusion
  rows: 12
  columns: 12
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
forward:
  type: quasi-static
  top: {displacement-y: -0.01}
  bottom: {displacement-y: 0.0}
  pinned: [bottom-left]
  measure: vertical
noise: {type: gaussian, relative: 0.02}
generate: {count: 2000}
sample: {count: 40, cases: 0}
train: {steps: 800, scan-components: 24, architecture: {type: mlp, width: 32, blocks: 2}}
