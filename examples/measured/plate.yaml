# The study behind the ready-made model `plate`, for both in-plane components of a displacement, as
# image correlation gives them. docs/scans/measured-scans.md says what it assumes.
#
# It carries on from the weights of plate-first.yaml, with a wider range of blurs:
#
#     ./palpate run examples/measured/plate-first.yaml
#     ./palpate run examples/measured/plate.yaml --set train.start-from=$PWD/runs/plate-first/model.zip
name: plate
seed: 1

# Lengths are in cells. Training cuts windows of every size from these specimens.
prior:
  type: bodies
  rows: 72
  columns: 72
  width: 71
  height: 71
  length-unit: cells
  stiff: {log-uniform: [1.2, 100]}
  soft: {log-uniform: [0.1, 0.8]}
  size: {log-uniform: [0.05, 0.35]}
  most: 4
  drift: {log-uniform: [0.005, 0.15]}

# Each pair takes one entry of every list, so an entry that stands twice is twice as likely.
forward:
  type: window
  plane: [stress, stress, stress, strain]
  material: neo-hookean
  poisson: {truncated-normal: [0.47, 0.12, 0.15, 0.495]}
  own-poisson: 0.4
  load: [tension, tension, tension, tension, compression, compression, biaxial, shear]
  strain: {log-uniform: [0.002, 0.2]}
  direction: {uniform: [-90, 90]}
  edges: [grips, grips, grips, platens, platens, surroundings, surroundings, surroundings]
  margin: {log-uniform: [0.002, 0.6]}
  unevenness: {log-uniform: [0.001, 0.05]}
  holes: 0.12
  outlines: 0.15

noise:
  - {type: grip-constraint}
  - {type: model-error, strain: {log-uniform: [0.003, 0.15]}, length: {log-uniform: [8, 40]}}
  # Subsets that are two to eight steps wide blur by 0.6 to 2.3 cells.
  - type: tracking-noise
    blur: {truncated-normal: [1, 0.7, 0, 2.4]}
    level: {log-uniform: [0.004, 0.5]}
    length: {truncated-normal: [0.4, 0.8, 0, 2.5]}
  - {type: wild-values, size: {log-uniform: [0.2, 30]}}
  - {type: lost-tracking}

generate: {count: 10000}

train: {recipe: any-size, architecture: {fine: true}, learning-rate: 0.0015, steps: 7500}

sample: {count: 128}
