# A task of Lueckmann et al., "Benchmarking simulation-based inference" (2021). Its posterior is
# two crescents.
#
#     ./palpate run examples/sbi/two-moons.yaml
#
# It takes up to four minutes on two cores.
name: two-moons
seed: 1
infer: parameters

prior:
  type: parameters
  parameters:
    theta-1: {uniform: [-1, 1]}
    theta-2: {uniform: [-1, 1]}

# The task's randomness is part of its simulator, so that each simulation is seen only once.
# Its mirror images give further pairs with no further simulation.
forward: {type: sbi-task, task: two-moons, reflect: true}
noise: []

generate: {count: 10000}

train: {architecture: {type: mlp}}

sample: {count: 10000}
