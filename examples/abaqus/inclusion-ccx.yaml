# The circular inclusion of ../inclusion.yaml, with an input deck as its forward model. It needs
# CalculiX (`apt install calculix-ccx`). See docs/physics/abaqus.md.
#
#     ./palpate run examples/abaqus/inclusion-ccx.yaml
name: inclusion-ccx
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
  modulus: 1.5                      # or `ratio`, to the background
  radius: 0.12
  centre-x: {uniform: [0.2, 0.8]}   # from the left edge
  centre-y: {uniform: [0.2, 0.8]}   # from the bottom edge

# The deck is in the prior's units, with the specimen's bottom left corner at its origin.
forward:
  type: abaqus
  deck: inclusion.inp
  solver: ccx                       # or abaqus
  measure: vertical

noise:
  type: gaussian
  relative: 0.05                    # of the largest displacement; or `sigma`, in cm
  truncate: 3                       # standard deviations

# How many specimens to simulate.
generate: {count: 2000}

train: {recipe: fast, architecture: {type: unet}, steps: 4000}

# Posterior samples for each scan.
sample: {count: 500}
