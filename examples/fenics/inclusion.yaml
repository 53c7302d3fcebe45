# The problem of ../inclusion.yaml, solved by a script for legacy DOLFIN. See docs/physics/solvers.md.
#
#     ./palpate run examples/fenics/inclusion.yaml
name: inclusion-fenics
seed: 1

prior:
  type: circular-inclusion
  rows: 56
  columns: 56
  at: nodes                         # the outer pixels lie on the edges
  width: 1.0
  height: 1.0
  length-unit: cm
  unit: kPa
  background: 0.1
  modulus: 1.5
  radius: 0.12
  centre-x: {uniform: [0.2, 0.8]}   # from the left edge
  centre-y: {uniform: [0.2, 0.8]}   # from the bottom edge

forward:
  type: fenics
  script: inclusion.py
  arguments: {compression: 0.01}    # in cm
  channels: [vertical displacement]
  unit: cm
  # interpreter: [conda, run, --no-capture-output, -n, fenics, python]

noise: {type: gaussian, relative: 0.05, truncate: 3}
generate: {count: 10000}
train: {recipe: fast, architecture: {type: unet}, steps: 4000}
sample: {count: 500}
