# A stiff inclusion in a square of unknown Poisson's ratio, squeezed by a load that differs from
# scan to scan. The model infers the modulus, Poisson's ratio and the noise level together, and is
# told each scan's load. Run it with
#
#     ./palpate run examples/unknown-poisson.yaml
#     ./palpate sample runs/unknown-poisson SCAN --known load=-0.02 --out results
#
# docs/physics/numbers.md explains the keys.
name: unknown-poisson
infer: field-from-parameters

prior:
  type: circular-inclusion
  rows: 20
  columns: 20
  at: nodes
  width: 1.0
  height: 1.0
  length-unit: cm
  unit: kPa
  background: 0.1
  modulus: 0.5
  radius: 0.18
  centre-x: {uniform: [0.25, 0.75]}
  centre-y: {uniform: [0.25, 0.75]}

forward:
  type: quasi-static
  poisson: {uniform: [0.2, 0.5]}
  top: {displacement-y: {uniform: [-0.03, -0.01]}}
  bottom: {displacement-y: 0.0}
  pinned: [bottom-left]
  measure: both

noise:
  type: gaussian
  sigma: {log-uniform: [0.0005, 0.002]}

# Each number gets a name, and is found by its key above.
also-infer:
  poisson: forward.poisson
  noise-level: noise.sigma
known:
  load: forward.top.displacement-y

generate: {count: 6000}
train: {architecture: mlp, steps: 3000}
