# The problem of ../optic-nerve.yaml, solved by a script for legacy DOLFIN. See docs/physics/gallery.md.
#
#     ./palpate run examples/fenics/optic-nerve.yaml
name: optic-nerve-fenics
seed: 1

prior: {type: optic-nerve-head}     # its defaults are those that ../optic-nerve.yaml spells out

forward:
  type: fenics
  script: optic_nerve.py
  arguments:
    frequency: 2500                 # Hz
    damping: 5.0e-5                 # s
    density: 1000                   # kg/m³
    amplitude: 0.02                 # of the right edge, in mm
    beside: 2.6                     # the padding on the left, in mm
    beyond: 1.75                    # and above and below
    degree: 2                       # of the triangles; 1 is faster and coarser
  channels: [real displacement, imaginary displacement]
  unit: mm

noise: {type: gaussian, relative: 0.04}
generate: {count: 12000}
train: {recipe: fast, architecture: {type: unet}, steps: 3000}
sample: {count: 500}
