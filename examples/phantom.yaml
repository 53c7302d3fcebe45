# A gelatin block with one inclusion of unknown size, place and stiffness, squeezed from below. From
# a noisy scan of the vertical displacement, infer the shear modulus at every pixel, and with it
# the inclusion's modulus and diameter.
#
# This is the third problem of Dasgupta et al., "Conditional score-based diffusion models for
# solving inverse elasticity problems". Run it with
#
#     ./palpate run examples/phantom.yaml
#
# It takes about nine minutes on two cores.
name: phantom
seed: 1

prior:
  type: circular-inclusion
  rows: 56
  columns: 56
  at: nodes                           # the outer pixels lie on the edges
  width: 26.297
  height: 34.608
  length-unit: mm
  unit: kPa
  background: 4.7                     # a scan tells only ratios, so this sets the scale
  ratio: {uniform: [1, 8]}            # the inclusion's modulus over the background's
  radius: {uniform: [3.5, 7]}
  centre-x: {uniform: [7.1, 19.2]}    # from the left edge
  centre-y: {uniform: [7.1, 27.6]}    # from the bottom edge

# The paper gives the edges' displacements without signs. Here both are upward, so the block
# shortens by 0.308 mm.
forward:
  type: quasi-static
  plane: stress
  poisson: 0.5
  modulus: shear
  element: triangle
  top: {displacement-y: 0.084}
  bottom: {displacement-y: 0.392}
  pinned: [bottom-left]               # it rises with its edge, but does not slide
  measure: vertical

noise: {type: gaussian, sigma: 0.001}   # in mm

generate: {count: 8000}

train: {recipe: fast, architecture: {type: unet}, steps: 4000}

sample: {count: 500}
