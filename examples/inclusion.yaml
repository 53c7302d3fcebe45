# A stiff circular inclusion in a soft square, which is squeezed by 1 % from above. From a noisy
# scan of the vertical displacement, infer the shear modulus at every pixel.
#
# This is the first problem of Dasgupta et al., "Conditional score-based diffusion models for
# solving inverse elasticity problems". Run it with
#
#     ./palpate run examples/inclusion.yaml
#
# It takes about two minutes on two cores.
# `./palpate plugins TYPE` lists the settings of any type below.
name: inclusion
seed: 1

# Two numbers decide this prior's field, so the network samples those, and the prior paints each
# sample. inclusion-pixels.yaml samples the pixels themselves, which works with any prior.
infer: field-from-parameters

# What specimens may look like. The moduli, the radius and the centre may each be a constant, or
# {uniform: [a, b]}, {log-uniform: [a, b]}, {normal: [mean, sd]} or
# {truncated-normal: [mean, sd, min, max]}.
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
  modulus: 1.5                      # or `ratio`, to the background
  radius: 0.12
  centre-x: {uniform: [0.2, 0.8]}   # from the left edge
  centre-y: {uniform: [0.2, 0.8]}   # from the bottom edge

# The physics. x runs to the right and y upward; whatever is not prescribed is free.
forward:
  type: quasi-static
  plane: stress
  poisson: 0.5                      # incompressible
  modulus: shear                    # what the prior's field holds
  element: triangle
  top: {displacement-y: -0.01}      # in the prior's length-unit
  bottom: {displacement-y: 0.0}
  pinned: [bottom-left]             # or the specimen could slide sideways
  measure: vertical

# What the scanner adds. A list of noise models is applied in order.
noise:
  type: gaussian
  relative: 0.05                    # of the largest displacement; or `sigma`, in cm
  truncate: 3                       # standard deviations

# This model expects the bottom edge to stay exactly in place, and warns of a scan that has shifted.
# If yours may, take the shift off every scan:
# invariant-to: [shift]

# How many specimens to simulate.
generate: {count: 10000}

train: {recipe: fast, architecture: {type: mlp, width: 64}, steps: 3000, batch: 512}

# Posterior samples for each scan.
sample: {count: 500}
