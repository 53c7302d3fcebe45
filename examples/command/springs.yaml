# Any program as the forward model: here an awk script, with text files in and out.
# See docs/physics/solvers.md.
#
#     ./palpate run examples/command/springs.yaml
name: springs-command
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
  type: command
  command: [awk, -v, pressure=0.001, -v, height=1.0, -v, "output={output}", -f, springs.awk, "{input}"]
  input: modulus.txt
  output: displacement.txt
  channels: [vertical displacement]
  unit: cm

noise: {type: gaussian, relative: 0.01}
generate: {count: 2000}
train: {recipe: fast, architecture: {type: unet}, steps: 1000}
sample: {count: 200}
