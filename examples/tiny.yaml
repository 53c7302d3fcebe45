# A study that trains in seconds, for trying out a server or a program. Its answers are of no use.
#
#     ./palpate run examples/tiny.yaml
name: tiny
seed: 1

prior: {type: gaussian-field, rows: 4, columns: 4, mean: 5, sd: 0.1, length: 0.5}

forward:
  type: quasi-static
  top: {displacement-y: -0.01}
  bottom: {displacement-y: 0.0}
  pinned: [bottom-left]
  measure: vertical

noise: {type: gaussian, relative: 0.05}
generate: {count: 20}
train: {steps: 2, batch: 4, architecture: {width: 4}}
sample: {count: 8, cases: 1, steps: 2}
