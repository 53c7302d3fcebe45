name: chain
seed: 3
infer: field
folder: .
prior: {type: chain, correlation: 0.7}
forward: {type: pair-sums, fail-above: 1.0E9, fault: throw, sleep: 0, jobs: 2}
noise: {type: gaussian, sigma: 0.5}
generate:
  count: 100
  max-failures: 0.1
  retry-failed: false
  worker-files: []
train:
  recipe: ncsn
  steps: 12
  batch: 16
  augment: true
  calibrate: true
  scan-components: 256
  ncsn: {sigma-min: 0.01, levels: 4, langevin-steps: 5}
  checkpoint-seconds: 30.0
  architecture: {type: refinenet, width: 2}
sample: {count: 5, steps: 4, cases: 1}
