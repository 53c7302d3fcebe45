# The phantom of ../dual-layer.yaml, with an input deck as its forward model. It needs CalculiX
# (`apt install calculix-ccx`), and takes hours where the built-in solver takes minutes.
# See docs/physics/gallery.md and docs/physics/abaqus.md.
#
#     ./palpate run examples/abaqus/dual-layer-ccx.yaml
name: dual-layer-ccx
seed: 1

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
  type: abaqus
  deck: dual-layer.inp
  solver: ccx
  extend: true                      # the cylinder reaches beyond the field
  measure: vertical
  frames: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11]  # the deck writes one every 0.1 ms

noise:
  - {type: blur, pixels: 6}
  - {type: gaussian, sigma: 5.0e-5} # mm

generate: {count: 3000}

train: {recipe: fast, architecture: {type: unet}, steps: 2500}

sample: {count: 500}
