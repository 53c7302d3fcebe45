"""The pixel U-Net of problem 1 in PyTorch, with Palpate's loss, optimizer and sampler.

Prints its speed when eager, under autocast and compiled, its arithmetic, and the machine's
matrix-multiply rate. A training step does what one of Palpate's does: it picks pairs, adds the
scans' noise, clips the gradient, steps by Muon and Adam, and averages the weights.
"""

from __future__ import annotations

import sys
import time
from collections import defaultdict
from functools import partial
from typing import Any, Callable

import torch
from torch import Tensor, nn
from torch.nn.functional import gelu, pixel_shuffle, pixel_unshuffle
from torch.utils.flop_counter import FlopCounterMode

SIDE, PATCH, WIDTH, EMBEDDING = 56, 4, 32, 64
PAIRS, TRAINING_BATCH, SAMPLING_BATCH, SAMPLER_STEPS = 400, 32, 50, 12
LEARNING_RATE, MOMENTUM = 1e-4, 0.9

# The encoder's estimate, its doubt, its logit and its features.
Encoded = tuple[Tensor, Tensor, Tensor, Tensor]


def block(width: int, embedding: int) -> Any:
    layers = {
        "norm": nn.LayerNorm(width),
        "expand": nn.Conv2d(width, width, 3, padding=1).to(memory_format=torch.channels_last),
        "contract": nn.Linear(width, width),
    }
    return nn.ModuleDict(
        {**layers, "sigma": nn.Linear(embedding, 2 * width)} if embedding else layers
    )


def unet(inputs: int, outputs: int, blocks: int, embedding: int) -> Any:
    net = nn.ModuleDict()
    for name, width in ("before", WIDTH), ("in", 2 * WIDTH), ("out", 2 * WIDTH), ("after", WIDTH):
        net[name] = nn.ModuleList(block(width, embedding) for _ in range(blocks))
    net["embed"] = nn.Linear(inputs * PATCH**2, WIDTH)
    net["down"] = nn.Linear(4 * WIDTH, 2 * WIDTH)
    net["up"] = nn.Linear(2 * WIDTH, 4 * WIDTH)
    net["look"] = nn.Sequential(nn.LayerNorm(2 * WIDTH), nn.Linear(2 * WIDTH, 2 * WIDTH), nn.GELU())
    net["tell"] = nn.Linear(2 * WIDTH, 2 * WIDTH)
    net["output"] = nn.Linear(WIDTH, outputs * PATCH**2)
    net["side"] = nn.Linear(16, EMBEDDING) if embedding else nn.Linear(WIDTH, WIDTH)
    net.position = nn.Parameter(torch.zeros(SIDE // PATCH, SIDE // PATCH, WIDTH))
    return net


def through(blocks: Any, x: Tensor, embedding: Tensor | None) -> Tensor:
    for each in blocks:
        h = each.expand(each.norm(x).permute(0, 3, 1, 2)).permute(0, 2, 3, 1)
        if embedding is not None:
            scale, shift = each.sigma(embedding).chunk(2, 3)
            h = h * (1 + scale) + shift
        x = x + each.contract(gelu(h))
    return x


def run(net: Any, image: Tensor, features: Tensor | float, embedding: Tensor | None) -> Tensor:
    half = SIDE // PATCH // 2
    x = net.embed(pixel_unshuffle(image, PATCH).permute(0, 2, 3, 1)) + features + net.position
    x = through(net.before, x, embedding)
    h = net.down(
        x.reshape(-1, 2, half, 2 * WIDTH).transpose(1, 2).reshape(-1, half, half, 4 * WIDTH)
    )
    h = through(net["in"], h, embedding)
    h = through(net.out, h + net.tell(net.look(h).mean((1, 2), keepdim=True)), embedding)
    x = x + net.up(h).reshape(-1, half, 2, 2 * WIDTH).transpose(1, 2).reshape(x.shape)
    return through(net.after, x, embedding)


def maps(net: Any, h: Tensor) -> Any:
    return pixel_shuffle(net.output(h).permute(0, 3, 1, 2), PATCH).split(1, 1)


ENCODER, DENOISER = unet(1, 3, 2, 0), unet(2, 4, 1, EMBEDDING)
WEIGHTS = [*ENCODER.parameters(), *DENOISER.parameters()]


def encode(scan: Tensor) -> Encoded:
    h = run(ENCODER, scan, 0.0, None)
    low, high, logit = maps(ENCODER, h)
    share = torch.sigmoid(4 * logit)
    doubt = (8 * share * (1 - share)).detach()
    return torch.lerp(low - 1.0, high + 1.0, share).float(), doubt, logit, ENCODER.side(h)


def denoise(encoded: Encoded, noisy: Tensor, sigma: Tensor) -> Tensor:
    estimate, doubt, first_logit, features = encoded
    surprise = (noisy - estimate.detach()) / (sigma**2 + 0.25**2).sqrt()
    angles = sigma.log() * torch.linspace(0.15, 2, 8)
    embedding = gelu(DENOISER.side(torch.cat([angles.sin(), angles.cos()], 3)))
    body = run(DENOISER, torch.cat([surprise, surprise * doubt], 1), features, embedding)
    a, b, logit, log_variance = (each.float() for each in maps(DENOISER, body))
    a, b, variance = a - 1, b + 1, (log_variance - 4).clamp(-30, 10).exp()
    total = variance + sigma**2
    evidence = (b - a) * (noisy - (a + b) / 2) / total
    mean = torch.lerp(a, b, torch.sigmoid(4 * (logit + first_logit) + evidence))
    return torch.lerp(mean, noisy, variance / total)


def loss(x: Tensor, y: Tensor, z: Tensor, sigma: Tensor) -> Tensor:
    encoded = encode(y)
    missed = (denoise(encoded, x + sigma * z, sigma) - x) ** 2
    return ((1 + 1 / (sigma**2 + 0.1)) * missed).mean() + 3 * ((encoded[0] - x) ** 2).mean()


def orthogonal(g: Tensor) -> Tensor:
    """Three Newton-Schulz iterations on a stack of matrices."""
    if g.shape[1] > g.shape[2]:
        return orthogonal(g.mT).mT
    x = g / (g.norm(dim=(1, 2), keepdim=True) + 1e-12)
    for _ in range(3):
        a = x @ x.mT
        x = torch.baddbmm(x, torch.baddbmm(a, a, a, beta=-4.7750, alpha=2.0315), x, beta=3.4445)
    return x


def as_matrix(weight: Tensor) -> Tensor:
    """A view with the outputs first. A convolution's weights lie channels-last."""
    return (weight.permute(0, 2, 3, 1) if weight.dim() == 4 else weight).flatten(1)


class Optimizer:
    """Muon for the matrices, with those of one shape stacked, and Adam for the other weights."""

    def __init__(self) -> None:
        stacks, others = defaultdict(list), []
        for weight in WEIGHTS:
            if weight.dim() in (2, 4):
                stacks[as_matrix(weight).shape].append(weight)
            else:
                others.append(weight)
        self.stacks = [(stack, torch.zeros(len(stack), *shape)) for shape, stack in stacks.items()]
        self.adam = torch.optim.Adam(others, LEARNING_RATE, (MOMENTUM, 0.99), fused=True)
        self.average = [weight.detach().clone() for weight in WEIGHTS]

    def step(self) -> None:
        with torch.no_grad():
            nn.utils.clip_grad_norm_(WEIGHTS, 1, foreach=True)
            self.adam.step()
            for stack, momentum in self.stacks:
                g = torch.stack([as_matrix(weight.grad) for weight in stack])
                ahead = g.lerp_(momentum.lerp_(g, 1 - MOMENTUM), MOMENTUM)
                size = 0.35 * max(g.shape[1:]) ** 0.5 * LEARNING_RATE
                for weight, direction in zip(stack, orthogonal(ahead), strict=True):
                    as_matrix(weight).sub_(direction, alpha=size)
            torch._foreach_lerp_(self.average, WEIGHTS, 0.01)
        for weight in WEIGHTS:
            weight.grad = None


OPTIMIZER = Optimizer()
FIELDS, SCANS = torch.randn(2, PAIRS, 1, SIDE, SIDE)


def train(loss_of: Callable[..., Tensor]) -> None:
    picked = torch.randint(PAIRS, (TRAINING_BATCH,))
    x = FIELDS[picked]
    y = SCANS[picked] + 0.05 * torch.randn_like(x).clamp(-3, 3)
    sigma = (0.7 + 1.2 * torch.randn(len(x), 1, 1, 1)).exp()
    loss_of(x, y, torch.randn_like(x), sigma).backward()
    OPTIMIZER.step()


def sample(denoiser: Callable[..., Tensor]) -> Tensor:
    with torch.inference_mode():
        encoded = encode(SCANS[:1])
        sigma, ratio = 67.0, (0.1 / 67) ** (1 / (SAMPLER_STEPS - 1))
        x = encoded[0] + sigma * torch.randn(SAMPLING_BATCH, 1, SIDE, SIDE)
        denoised = previous = denoiser(encoded, x, torch.full((1, 1, 1, 1), sigma))
        for _ in range(SAMPLER_STEPS - 1):
            x, sigma = torch.lerp(torch.lerp(previous, denoised, 1.5), x, ratio), sigma * ratio
            previous, denoised = denoised, denoiser(encoded, x, torch.full((1, 1, 1, 1), sigma))
        return denoised


def rate(work: Callable[[], object], seconds: float) -> float:
    """Calls a second, after a first call, which may compile."""
    work()
    start, calls = time.perf_counter(), 0
    while time.perf_counter() - start < seconds:
        work()
        calls += 1
    return calls / (time.perf_counter() - start)


def operations(work: Callable[[], object]) -> Any:
    with FlopCounterMode(display=False) as counter:
        work()
    return counter.get_total_flops()


def main(seconds: float) -> None:
    square = torch.randn(2048, 2048)
    print("weights", sum(weight.numel() for weight in WEIGHTS))
    print("multiply", 2 * 2048**3 * rate(lambda: square @ square, seconds / 4))
    print("pair-operations", operations(partial(train, loss)) / TRAINING_BATCH)
    steps = SAMPLING_BATCH * SAMPLER_STEPS
    print("step-operations", operations(partial(sample, denoise)) / steps)
    modes: dict[str, Any] = {
        "eager": lambda function: function,
        "autocast": torch.autocast("cpu", torch.bfloat16),
        "compiled": torch.compile,
    }
    for name, mode in modes.items():
        print(f"pairs-{name}", TRAINING_BATCH * rate(partial(train, mode(loss)), seconds))
        print(f"steps-{name}", steps * rate(partial(sample, mode(denoise)), seconds))


if __name__ == "__main__":
    main(float(sys.argv[1]))
