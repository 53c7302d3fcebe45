# ../sbi/two-moons.yaml with the recipe of this folder. Building Palpate also builds its jar.
#
#     ./palpate run examples/flow-matching/two-moons.yaml --plugins examples/flow-matching/target
name: two-moons-flow
seed: 1
infer: parameters

prior:
  type: parameters
  parameters:
    theta-1: {uniform: [-1, 1]}
    theta-2: {uniform: [-1, 1]}

forward: {type: sbi-task, task: two-moons}
noise: []

generate: {count: 10000}

train: {recipe: {type: flow-matching, power: 3}, architecture: {type: mlp}}

sample: {count: 10000}
