"""Problem 1 by the package sbi: flow matching with a convolutional embedding, at its defaults.

Arguments: the fields, their scans, the seconds to train, the samples of each scan, and then pairs
of a scan and the folder for its mean.npy and std.npy.
"""

from __future__ import annotations

import sys
import time
from pathlib import Path

import numpy as np
import torch
from sbi.inference import FMPE
from sbi.neural_nets import posterior_flow_nn
from sbi.neural_nets.embedding_nets import CNNEmbedding


def main(fields_file: str, scans_file: str, seconds: str, count: str, *cases: str) -> None:
    torch.manual_seed(1)
    fields, scans = torch.from_numpy(np.load(fields_file)), torch.from_numpy(np.load(scans_file))
    shape = tuple(fields.shape[1:])
    # Scaled as a whole, since sbi would divide by each pixel's deviation, and some are 0.
    centre, scale = fields.mean(), fields.std()
    theta = ((fields - centre) / scale).flatten(1)
    builder = posterior_flow_nn(
        z_score_theta="none", embedding_net=CNNEmbedding(tuple(scans.shape[1:]))
    )
    trainer = FMPE(vf_estimator=builder, show_progress_bars=False)
    trainer.append_simulations(theta, scans)
    start, epochs = time.perf_counter(), 0
    while time.perf_counter() - start < float(seconds):
        flow = trainer.train(max_num_epochs=epochs + 1, resume_training=epochs > 0)
        epochs = trainer.epoch
    print("seconds", time.perf_counter() - start)
    print("epochs", epochs)
    posterior = trainer.build_posterior(flow)
    for scan, folder in zip(cases[::2], cases[1::2]):
        observed = torch.from_numpy(np.load(scan)).float()[None]
        drawn = posterior.sample((int(count),), x=observed, show_progress_bars=False)
        # Palpate also keeps its samples within the fields' range.
        samples = (drawn * scale + centre).clamp(fields.min(), fields.max()).reshape(-1, *shape)
        Path(folder).mkdir(parents=True, exist_ok=True)
        np.save(Path(folder) / "mean.npy", samples.mean(0).numpy())
        np.save(Path(folder) / "std.npy", samples.std(0, correction=0).numpy())


if __name__ == "__main__":
    main(*sys.argv[1:])
