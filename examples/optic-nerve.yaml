# Shear waves of 2500 Hz in a section through the optic nerve head. From a noisy scan of their real
# and imaginary part, infer the shear modulus at every pixel, and with it the modulus and the
# thickness of the lamina cribrosa.
#
# This is the second problem of Dasgupta et al., "Conditional score-based diffusion models for
# solving inverse elasticity problems". See docs/physics/gallery.md, and run it with
#
#     ./palpate run examples/optic-nerve.yaml
#
# It takes about sixteen minutes on two cores.
name: optic-nerve
seed: 1

# The window's right edge is the nerve's axis, and the inside of the eye is above. These are the
# prior's defaults; `./palpate plugins optic-nerve-head` lists a few more.
prior:
  type: optic-nerve-head
  rows: 64
  columns: 64
  width: 1.75
  height: 1.75
  length-unit: mm
  unit: kPa
  lamina-radius: {uniform: [0.55, 1.35]}
  lamina-thickness: {uniform: [0.16, 0.44]}
  sclera-thickness: {uniform: [0.45, 1.15]}
  eye-radius: {uniform: [8, 16]}
  retina-thickness: {uniform: [0.2, 0.4]}
  nerve-radius: {uniform: [1.1, 2.2]}      # at the bottom of the window
  pia-thickness: {uniform: [0.06, 0.1]}
  rotation: {uniform: [-15, 15]}           # in degrees
  lamina-modulus: {truncated-normal: [73.1, 46.9, 0, 146.2]}
  sclera-modulus: {truncated-normal: [125, 5, 0, 250]}
  retina-modulus: {truncated-normal: [9.8, 3.34, 0, 19.6]}
  nerve-modulus: {truncated-normal: [9.8, 3.34, 0, 19.6]}
  pia-modulus: {truncated-normal: [125, 50, 0, 250]}
  background-modulus: 0.1

forward:
  type: helmholtz
  frequency: 2500                          # Hz
  damping: 5.0e-5                          # s
  density: 1000                            # kg/m³
  padding: {left: 2.6, top: 1.75, bottom: 1.75}   # the tissues run on into it
  right: {displacement: 0.02}              # in the prior's length-unit
  left: {displacement: 0}
  top: {displacement: 0}
  bottom: {displacement: 0}

noise: {type: gaussian, relative: 0.04}    # of the largest displacement

generate: {count: 12000}

train: {recipe: fast, architecture: {type: unet}, steps: 7000}

sample: {count: 500}
