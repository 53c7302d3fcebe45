name: half-trained
seed: 1
infer: field
folder: .
prior:
  type: circular-inclusion
  unit: kPa
  background: 1.0
  modulus:
    uniform: [2.0, 5.0]
  radius: 0.22
  centre-x:
    uniform: [0.25, 0.75]
  centre-y:
    uniform: [0.25, 0.75]
  rows: 8
  columns: 8
  width: 1.0
  height: 1.0
  length-unit: cm
  at: nodes
forward: {type: springs, pressure: 0.01}
noise: {type: gaussian, relative: 0.01}
generate:
  count: 300
  shard: 300
  max-failures: 0.1
  retry-failed: false
  worker-files: []
train:
  recipe: fast
  steps: 300
  augment: true
  calibrate: true
  scan-components: 256
  checkpoint-seconds: 0.0
  architecture: {type: unet, width: 8, blocks: 1}
sample: {count: 40, cases: 0}
