"""sbibm's classifier two-sample test.

Arguments: pairs of a samples.npy and its reference samples. Prints the mean accuracy, where 0.5
says that a classifier cannot tell the two apart.
"""

from __future__ import annotations

import sys

import numpy as np
from joblib import Parallel, delayed
from sklearn.model_selection import KFold
from sklearn.neural_network import MLPClassifier

FOLDS = 5


def accuracy(samples_file: str, reference_file: str, fold: int) -> float:
    reference = np.loadtxt(reference_file, delimiter=",", skiprows=1)
    samples = np.load(samples_file)
    both = (np.concatenate([reference, samples]) - reference.mean(0)) / reference.std(0)
    labels = np.repeat([0, 1], [len(reference), len(samples)])
    width = 10 * reference.shape[1]
    classifier = MLPClassifier((width, width), max_iter=10_000, random_state=1)
    train, test = list(KFold(FOLDS, shuffle=True, random_state=1).split(both))[fold]
    values = both.astype(np.float32)
    return float(classifier.fit(values[train], labels[train]).score(values[test], labels[test]))


if __name__ == "__main__":
    pairs = zip(sys.argv[1::2], sys.argv[2::2])
    fits = (delayed(accuracy)(*pair, fold) for pair in pairs for fold in range(FOLDS))
    print("c2st", np.mean(Parallel(n_jobs=-1)(fits)))
