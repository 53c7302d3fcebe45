"""The default network of problem 1 in eager PyTorch, with the same loss and sampler.

Prints its speed, its arithmetic, and the machine's matrix-multiply rate. It trains by Adam alone on
tensors that are ready in memory, which is less work than a step of Palpate's.
"""

from __future__ import annotations

import time
from typing import Any, Callable

import torch
from torch import Tensor, nn
from torch.nn.functional import gelu, pixel_shuffle, pixel_unshuffle
from torch.utils.flop_counter import FlopCounterMode

SIDE, PATCH, WIDTH, EMBEDDING = 56, 4, 32, 64
TRAINING_BATCH, SAMPLING_BATCH, SAMPLER_STEPS = 32, 50, 12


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
OPTIMIZER = torch.optim.Adam(WEIGHTS, 1e-4, fused=True)


def encode(scan: Tensor) -> tuple[Tensor, Callable[[Tensor, Tensor], Tensor]]:
    h = run(ENCODER, scan, 0.0, None)
    features = ENCODER.side(h)
    low, high, first_logit = maps(ENCODER, h)
    share = torch.sigmoid(4 * first_logit)
    estimate = torch.lerp(low - 1, high + 1, share)
    doubt = (8 * share * (1 - share)).detach()

    def denoise(noisy: Tensor, sigma: Tensor) -> Tensor:
        surprise = (noisy - estimate.detach()) / (sigma**2 + 0.25**2).sqrt()
        angles = sigma.log() * torch.linspace(0.15, 2, 8)
        embedding = gelu(DENOISER.side(torch.cat([angles.sin(), angles.cos()], 3)))
        body = run(DENOISER, torch.cat([surprise, surprise * doubt], 1), features, embedding)
        a, b, logit, log_variance = maps(DENOISER, body)
        a, b, variance = a - 1, b + 1, (log_variance - 4).clamp(-30, 10).exp()
        total = variance + sigma**2
        evidence = (b - a) * (noisy - (a + b) / 2) / total
        mean = torch.lerp(a, b, torch.sigmoid(4 * (logit + first_logit) + evidence))
        return torch.lerp(mean, noisy, variance / total)

    return estimate, denoise


def train(x: Tensor, y: Tensor) -> None:
    sigma = (0.7 + 1.2 * torch.randn(len(x), 1, 1, 1)).exp()
    estimate, denoise = encode(y)
    missed = (denoise(x + sigma * torch.randn_like(x), sigma) - x) ** 2
    loss = ((1 + 1 / (sigma**2 + 0.1)) * missed).mean() + 3 * ((estimate - x) ** 2).mean()
    OPTIMIZER.zero_grad()
    loss.backward()
    nn.utils.clip_grad_norm_(WEIGHTS, 1)
    OPTIMIZER.step()


def sample(y: Tensor) -> Tensor:
    with torch.inference_mode():
        estimate, denoise = encode(y)
        sigma, ratio = 67.0, (0.1 / 67) ** (1 / (SAMPLER_STEPS - 1))
        x = estimate + sigma * torch.randn(SAMPLING_BATCH, 1, SIDE, SIDE)
        denoised = previous = denoise(x, torch.full((1, 1, 1, 1), sigma))
        for _ in range(SAMPLER_STEPS - 1):
            x, sigma = torch.lerp(1.5 * denoised - 0.5 * previous, x, ratio), sigma * ratio
            previous, denoised = denoised, denoise(x, torch.full((1, 1, 1, 1), sigma))
        return denoised


def rate(work: Callable[[], object], seconds: float) -> float:
    """Calls a second, after a warm-up."""
    for _ in range(3):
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


def main() -> None:
    x, y = torch.randn(2, TRAINING_BATCH, 1, SIDE, SIDE)
    square = torch.randn(2048, 2048)
    print("weights", sum(weight.numel() for weight in WEIGHTS))
    print("multiply", 2 * 2048**3 * rate(lambda: square @ square, 2))
    print("pairs", TRAINING_BATCH * rate(lambda: train(x, y), 15))
    print("samples", SAMPLING_BATCH * rate(lambda: sample(y[:1]), 10))
    print("pair-operations", operations(lambda: train(x, y)) / TRAINING_BATCH)
    print("sample-operations", operations(lambda: sample(y[:1])) / SAMPLING_BATCH)


if __name__ == "__main__":
    main()
