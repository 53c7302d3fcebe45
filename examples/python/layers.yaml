# A prior and a forward model as two Python functions, which need only NumPy. See docs/physics/solvers.md.
#
#     ./palpate run examples/python/layers.yaml
name: layers
seed: 1

prior:
  type: python
  script: layers.py
  rows: 24
  columns: 24
  at: cells
  width: 4.0
  height: 4.0
  length-unit: mm
  channels: [Young's modulus]
  unit: kPa

forward:
  type: python
  script: layers.py
  arguments: {pressure: 0.1}        # in kPa
  channels: [vertical displacement]
  unit: mm

noise: {type: gaussian, relative: 0.01}
generate: {count: 2000}
train: {recipe: fast, architecture: {type: unet}, steps: 1000}
sample: {count: 200}
