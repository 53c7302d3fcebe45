# The tumour spheroid of ../spheroid-128.yaml, with an input deck as its forward model. It needs
# CalculiX (`apt install calculix-ccx`). See docs/physics/gallery.md and docs/physics/abaqus.md.
#
#     ./palpate run examples/abaqus/spheroid-ccx.yaml
name: spheroid-ccx
seed: 1

# Lengths are in µm, and Young's moduli in kPa. The field is the modulus over the hydrogel's.
prior:
  type: spheroid
  rows: 128
  columns: 128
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
  type: abaqus
  deck: spheroid.inp
  solver: ccx                       # or abaqus
  origin: [272, 272]                # the window's bottom left corner in the block
  measure: vertical

# A deck gives the displacement, so a scan is the unwrapped phase in µm.
noise:
  type: phase
  k: [10, 2]
  radian: 0.04547284                # 0.8 µm / (4π × 1.4)

generate: {count: 2000}

train: {recipe: fast, architecture: {type: unet, patch: 8, width: 48}, batch: 8, steps: 3000}

sample: {count: 200}
