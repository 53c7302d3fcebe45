# The study behind the ready-made model `ultrasound`, for the axial displacement under a probe.
# docs/scans/measured-scans.md says what it assumes.
#
# It starts from the weights of plate, which have learnt the shapes already:
#
#     ./palpate run examples/measured/ultrasound.yaml --set train.start-from=$PWD/runtime/models/plate.zip
name: ultrasound
seed: 2

# Lengths are in cells. Training cuts windows of every size from these specimens.
prior:
  type: bodies
  rows: 72
  columns: 73
  width: 72
  height: 71
  length-unit: cells
  stiff: {log-uniform: [1.2, 100]}
  soft: {log-uniform: [0.1, 0.8]}
  size: {log-uniform: [0.05, 0.35]}
  most: 4
  # Lesions are nearer to balls than to the rods that a plane body holds.
  round: 0.4
  drift: {log-uniform: [0.005, 0.15]}

# Each pair takes one entry of every list, so an entry that stands twice is twice as likely.
forward:
  type: window
  measure: vertical
  plane: [strain, stress]
  poisson: {uniform: [0.35, 0.495]}
  load: compression
  strain: 0.01
  edges: [probe, probe, probe, platens]
  stick: 0.7
  tilt: {uniform: [-0.4, 0.4]}
  margin: {log-uniform: [0.005, 1]}

noise:
  - {type: depth-gain, fading: {truncated-normal: [0.4, 0.9, 0, 2]}}
  - {type: model-error, strain: {log-uniform: [0.003, 0.1]}, length: {log-uniform: [8, 40]}}
  - type: tracking-noise
    blur: {truncated-normal: [0.6, 0.7, 0, 2.4]}
    level: {log-uniform: [0.01, 0.9]}
    length: {truncated-normal: [0.5, 0.9, 0, 3]}
    variation: {uniform: [0, 0.6]}
  - {type: wild-values, edges: 0.35, patches: 0.3, points: 0.25, size: {log-uniform: [0.3, 40]}}
  - {type: lost-tracking, patches: 0.3, points: 0.3}

generate: {count: 6000}

train: {recipe: any-size, architecture: {fine: true}, learning-rate: 0.0015, steps: 2500}

sample: {count: 128}
