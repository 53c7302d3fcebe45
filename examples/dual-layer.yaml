# A gelatin cylinder of two layers is pushed along its axis by ultrasound. From ten snapshots of the
# shear wave, infer Young's modulus of both layers and the height of their interface.
#
# This is the dual-layer phantom of Dasgupta et al., "Conditional score-based diffusion models for
# solving inverse elasticity problems". See docs/physics/gallery.md.
#
#     ./palpate run examples/dual-layer.yaml
#
# It takes about four minutes on two cores.
name: dual-layer
seed: 1

# A few parameters decide this prior's field, so the network samples those, and the prior paints
# each sample. With `infer: field` and the `unet` architecture it samples the pixels themselves.
infer: field-from-parameters

prior:
  type: layers
  rows: 64
  columns: 64
  at: cells
  width: 3.9                        # from the cylinder's axis
  height: 3.9                       # from its bottom
  length-unit: mm
  unit: kPa
  top-modulus: {uniform: [1, 25]}
  bottom-modulus: {uniform: [1, 25]}
  interface-height: {uniform: [2.0, 3.6]}
  model-error:                      # the true specimen is not quite the simulated one
    modulus-factor: {uniform: [0.8, 1.2]}
    interface-shift: {uniform: [-0.2, 0.2]}

forward:
  type: axisymmetric-elastodynamics
  modulus: young                    # what the prior's field holds
  poisson: 0.495
  density: 1000                     # kg/m³
  radius: 5
  height: 4
  bottom: fixed                     # the top and the side are free
  push:
    force: 5.0e+5                   # N/m³, upward
    focus: 2.6
    radial-sigma: 0.2
    axial-sigma: 0.6
    duration: 0.2                   # ms
  times: [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1]  # ms, from the start of the push

noise:
  - {type: blur, pixels: 6}
  - {type: gaussian, sigma: 5.0e-5} # mm

generate: {count: 3000}

train: {recipe: fast, architecture: {type: mlp}, steps: 2500}

sample: {count: 500}
