name: chain
seed: 3
infer: field-from-parameters
folder: .
prior:
  type: layers
  unit: kPa
  top-modulus:
    uniform: [1.0, 5.0]
  bottom-modulus: 3.0
  interface-height:
    uniform: [0.3, 0.7]
  model-error:
    modulus-factor:
      uniform: [0.9, 1.1]
    interface-shift: 0.0
  rows: 4
  columns: 2
  width: 1.0
  height: 1.0
  length-unit: cm
  at: nodes
forward: {type: block-means, block: 1}
noise: {type: gaussian, sigma: 0.5}
generate:
  count: 100
  max-failures: 0.1
  retry-failed: false
  worker-files: []
train:
  recipe: fast
  steps: 12
  batch: 16
  augment: true
  calibrate: true
  scan-components: 3
  checkpoint-seconds: 30.0
  architecture: {type: mlp, width: 4, blocks: 1}
sample: {count: 5, steps: 4, cases: 1}
