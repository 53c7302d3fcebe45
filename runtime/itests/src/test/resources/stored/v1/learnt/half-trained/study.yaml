name: half-trained
prior:
  type: circular-inclusion
  rows: 8
  columns: 8
  width: 1.0
  height: 1.0
  length-unit: cm
  unit: kPa
  background: 1.0
  modulus: {uniform: [2, 5]}
  radius: 0.22
  centre-x: {uniform: [0.25, 0.75]}
  centre-y: {uniform: [0.25, 0.75]}
forward: {type: springs}
noise: {type: gaussian, relative: 0.01}
generate: {count: 300, shard: 300}
train: {steps: 300, checkpoint-seconds: 0, architecture: {type: unet, width: 8, blocks: 1}}
sample: {count: 40, cases: 0}
