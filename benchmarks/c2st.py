"""sbibm's classifier two-sample test.

Arguments: pairs of a samples.npy and its reference samples. Prints the mean accuracy, where 0.5
says that a classifier cannot tell the two apart.
"""

from __future__ import annotations

import sys

import numpy as np
from sklearn.model_selection import KFold, cross_val_score
from sklearn.neural_network import MLPClassifier


def accuracy(samples_file: str, reference_file: str) -> float:
    reference = np.loadtxt(reference_file, delimiter=",", skiprows=1)
    samples = np.load(samples_file)
    both = (np.concatenate([reference, samples]) - reference.mean(0)) / reference.std(0)
    labels = np.repeat([0, 1], [len(reference), len(samples)])
    width = 10 * reference.shape[1]
    classifier = MLPClassifier((width, width), max_iter=10_000, random_state=1)
    folds = KFold(5, shuffle=True, random_state=1)
    scores = cross_val_score(classifier, both.astype(np.float32), labels, cv=folds, n_jobs=-1)
    return float(scores.mean())


if __name__ == "__main__":
    print("c2st", np.mean([accuracy(*pair) for pair in zip(sys.argv[1::2], sys.argv[2::2])]))
