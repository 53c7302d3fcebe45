name: @TYPE@
prior:
  type: circular-inclusion
  rows: 16
  columns: 16
  width: 1.0
  height: 1.0
  length-unit: cm
  unit: kPa
  background: 1.0
  modulus: {uniform: [2, 5]}
  radius: 0.2
  centre-x: {uniform: [0.3, 0.7]}
  centre-y: {uniform: [0.3, 0.7]}
forward:
  type: quasi-static
  top: {displacement-y: -0.01}
  bottom: {displacement-y: 0.0}
  pinned: [bottom-left]
  measure: vertical
noise: {type: gaussian, relative: 0.02}
generate: {count: 3000}
train: {steps: 800}
sample: {count: 200}
