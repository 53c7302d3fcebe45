# ../optic-nerve.yaml with the recipe and the settings of Dasgupta et al.
# By their figures, its training takes 25 hours on a GPU. On two cores it is out of reach:
# see docs/reference/method.md#what-the-papers-studies-cost.
name: paper-optic-nerve
seed: 1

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
  nerve-radius: {uniform: [1.1, 2.2]}
  pia-thickness: {uniform: [0.06, 0.1]}
  rotation: {uniform: [-15, 15]}
  lamina-modulus: {truncated-normal: [73.1, 46.9, 0, 146.2]}
  sclera-modulus: {truncated-normal: [125, 5, 0, 250]}
  retina-modulus: {truncated-normal: [9.8, 3.34, 0, 19.6]}
  nerve-modulus: {truncated-normal: [9.8, 3.34, 0, 19.6]}
  pia-modulus: {truncated-normal: [125, 50, 0, 250]}
  background-modulus: 0.1

forward:
  type: helmholtz
  frequency: 2500
  damping: 5.0e-5
  density: 1000
  padding: {left: 2.6, top: 1.75, bottom: 1.75}
  right: {displacement: 0.02}
  left: {displacement: 0}
  top: {displacement: 0}
  bottom: {displacement: 0}

noise: {type: gaussian, relative: 0.04}

generate: {count: 12000}

train:
  recipe: ncsn
  architecture: {type: refinenet, width: 64}    # the paper gives no width
  steps: 300000
  batch: 64
  learning-rate: 1.0e-4
  ncsn: {sigma-max: 50, sigma-min: 0.01, levels: 256, langevin-steps: 5, epsilon: 5.7e-6}

sample: {count: 1000}
