# ../spheroid.yaml with the recipe and the settings of Dasgupta et al.
# By their figures, its training takes 100 hours on a GPU. On two cores it is out of reach:
# see docs/reference/method.md#what-the-papers-studies-cost.
name: paper-spheroid
seed: 1

prior:
  type: spheroid
  rows: 256
  columns: 256
  width: 256
  height: 256
  spheroid-width: {truncated-normal: [105, 8.33, 80, 130]}
  aspect: {truncated-normal: [0.90, 0.0167, 0.85, 0.95]}
  offset-x: {truncated-normal: [0, 13.33, -40, 40]}
  offset-y: {truncated-normal: [0, 13.33, -40, 40]}
  nucleus-density: {truncated-normal: [4750, 250, 4000, 5500]}
  nucleus-radius: {truncated-normal: [7.5, 0.5, 6, 9]}
  gap: 2
  nucleus: {truncated-normal: [32.5, 5.833, 15, 50]}
  cytoplasm: {truncated-normal: [10, 1.67, 5, 15]}
  hydrogel: {truncated-normal: [7.5, 0.833, 5, 10]}
  top-displacement: {truncated-normal: [-2.2, 0.6, -4, -0.4]}

forward:
  type: padded-compression
  block-width: 800
  block-height: 800
  surround: 1
  poisson: 0.49
  measure: phase
  wavelength: 0.8
  refractive-index: 1.4
  shift: 20
  mirror: true

noise:
  type: phase
  k: [10, 2]

generate: {count: 5000}

train:
  recipe: ncsn
  architecture: {type: refinenet, width: 64}    # the paper gives no width
  steps: 300000
  batch: 32
  learning-rate: 1.0e-4
  ncsn: {sigma-max: 120, sigma-min: 0.01, levels: 680, langevin-steps: 5, epsilon: 5.7e-6}

sample: {count: 1000}
