# A task of Lueckmann et al., "Benchmarking simulation-based inference" (2021). Its posterior is
# a narrow peak on a wide one.
#
#     ./palpate run examples/sbi/gaussian-mixture.yaml
#
# It takes up to four minutes on two cores.
name: gaussian-mixture
seed: 1
infer: parameters

prior:
  type: parameters
  parameters:
    theta-1: {uniform: [-10, 10]}
    theta-2: {uniform: [-10, 10]}

# The task's randomness is part of its simulator, so that each simulation is seen only once.
# Its mirror images give further pairs with no further simulation.
forward: {type: sbi-task, task: gaussian-mixture, reflect: true}
noise: []

generate: {count: 10000}

train: {architecture: {type: mlp}}

sample: {count: 10000}
