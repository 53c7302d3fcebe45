# A tumour spheroid in hydrogel, squeezed from above. From the wrapped, noisy phase of an optical
# coherence scan, infer the stiffness of its cells and their nuclei.
#
# This is the fifth problem of Dasgupta et al., "Conditional score-based diffusion models for
# solving inverse elasticity problems", at its full size. On a small machine, start with
# spheroid-128.yaml. See docs/physics/gallery.md.
#
#     ./palpate run examples/spheroid.yaml
#
# By its cost for each solve and step, it needs about three hours on two cores.
name: spheroid
seed: 1

# Lengths are in µm, and Young's moduli in kPa. The field is the modulus over the hydrogel's.
prior:
  type: spheroid
  rows: 256
  columns: 256
  width: 256
  height: 256
  spheroid-width: {truncated-normal: [105, 8.33, 80, 130]}       # mean, sd, min, max
  aspect: {truncated-normal: [0.90, 0.0167, 0.85, 0.95]}         # height over width
  offset-x: {truncated-normal: [0, 13.33, -40, 40]}              # from the window's centre
  offset-y: {truncated-normal: [0, 13.33, -40, 40]}
  nucleus-density: {truncated-normal: [4750, 250, 4000, 5500]}   # per mm², as far as they fit
  nucleus-radius: {truncated-normal: [7.5, 0.5, 6, 9]}
  gap: 2                                                         # around each nucleus
  nucleus: {truncated-normal: [32.5, 5.833, 15, 50]}
  cytoplasm: {truncated-normal: [10, 1.67, 5, 15]}
  hydrogel: {truncated-normal: [7.5, 0.833, 5, 10]}
  top-displacement: {truncated-normal: [-2.2, 0.6, -4, -0.4]}    # the load, unknown in a scan

forward:
  type: padded-compression
  block-width: 800                  # the window lies in the middle of this much hydrogel
  block-height: 800
  surround: 1                       # the hydrogel's relative modulus
  poisson: 0.49
  measure: phase
  wavelength: 0.8
  refractive-index: 1.4
  shift: 20                         # six training pairs from each solve: the window as it is,
  mirror: true                      # moved four ways, and mirrored

# Signal over noise amplitude, from the top of the scan to its bottom. For a real scanner, give
# its calibration as `table: FILE`, with the columns depth and k.
noise:
  type: phase
  k: [10, 2]

generate: {count: 5000}

train: {recipe: fast, architecture: {type: unet, patch: 8, width: 48}, batch: 8, steps: 20000}

sample: {count: 200}
