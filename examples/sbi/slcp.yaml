# A task of Lueckmann et al., "Benchmarking simulation-based inference" (2021). Its posterior is
# four modes with sharp edges, from a simple likelihood.
#
#     ./palpate run examples/sbi/slcp.yaml
#
# It takes up to four minutes on two cores.
name: slcp
seed: 1
infer: parameters

prior:
  type: parameters
  parameters:
    theta-1: {uniform: [-3, 3]}
    theta-2: {uniform: [-3, 3]}
    theta-3: {uniform: [-3, 3]}
    theta-4: {uniform: [-3, 3]}
    theta-5: {uniform: [-3, 3]}

# The task's randomness is part of its simulator, so that each simulation is seen only once.
forward: {type: sbi-task, task: slcp}
noise: []

generate: {count: 10000}

train: {architecture: {type: mlp}}

sample: {count: 10000}
