# A forward model behind a UM-Bridge server. See docs/physics/solvers.md.
#
#     pip install umbridge numpy
#     python3 examples/um-bridge/server.py &
#     ./palpate run examples/um-bridge/springs.yaml
name: springs-um-bridge
seed: 1

prior:
  type: circular-inclusion
  rows: 24
  columns: 24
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
  type: um-bridge
  url: http://127.0.0.1:4242
  model: springs
  config: {rows: 24, columns: 24, height: 1.0, pressure: 0.001}
  shape: [24, 24]
  channels: [vertical displacement]
  unit: cm

noise: {type: gaussian, relative: 0.01}
generate: {count: 2000}
train: {recipe: fast, architecture: {type: unet}, steps: 1000}
sample: {count: 200}
