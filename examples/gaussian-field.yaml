# A smooth Gaussian field, seen through a coarse and noisy scanner. Everything is linear and
# Gaussian, so the posterior is known exactly: `./palpate bench gaussian-field` compares with it.
#
#     ./palpate run examples/gaussian-field.yaml
#
# It takes about eight minutes on two cores.
name: gaussian-field
seed: 1

prior:
  type: gaussian-field
  rows: 32
  columns: 32
  at: cells
  width: 1.0
  height: 1.0
  length-unit: cm
  unit: kPa
  mean: 1.0
  sd: 0.1
  covariance: matern
  smoothness: 2.5
  length: 0.2

forward: {type: block-means, block: 2}     # 16 × 16 means of 2 × 2 pixels

noise: {type: gaussian, sigma: 0.05}

generate: {count: 20000}

train: {recipe: fast, architecture: {type: unet}}

sample: {count: 500}
