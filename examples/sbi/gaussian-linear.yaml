# A task of Lueckmann et al., "Benchmarking simulation-based inference" (2021). Its posterior is
# a Gaussian in ten dimensions.
#
#     ./palpate run examples/sbi/gaussian-linear.yaml
#
# It takes up to four minutes on two cores.
name: gaussian-linear
seed: 1
infer: parameters

prior:
  type: parameters
  parameters:
    theta-1: {normal: [0, 0.316228]}
    theta-2: {normal: [0, 0.316228]}
    theta-3: {normal: [0, 0.316228]}
    theta-4: {normal: [0, 0.316228]}
    theta-5: {normal: [0, 0.316228]}
    theta-6: {normal: [0, 0.316228]}
    theta-7: {normal: [0, 0.316228]}
    theta-8: {normal: [0, 0.316228]}
    theta-9: {normal: [0, 0.316228]}
    theta-10: {normal: [0, 0.316228]}

# The task's randomness is part of its simulator, so that each simulation is seen only once.
forward: {type: sbi-task, task: gaussian-linear}
noise: []

generate: {count: 10000}

train: {architecture: {type: mlp}}

sample: {count: 10000}
