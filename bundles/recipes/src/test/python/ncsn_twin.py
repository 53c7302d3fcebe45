"""The recipe ncsn on refinenet, written again in PyTorch, in 64 bits and with its own layers.

NcsnTwinTest holds the Java code to what this prints. Both sides make their weights and inputs by
the same rule, so only the results are stored. With PyTorch installed, from bundles/recipes:

    python src/test/python/ncsn_twin.py > src/test/resources/org/palpate/recipes/ncsn/twin.txt
"""

from __future__ import annotations

import math
from collections.abc import Callable

import torch
from torch import Tensor
from torch.nn import functional

Layer = Callable[[Tensor], Tensor]
WIDTH = 4
FIELD = (2, 1, 12, 10)
SCAN = (2, 2, 6, 5)
SIGMAS = (2.0, 0.1)
EPSILON = 0.002

weights: list[Tensor] = []


def pattern(stream: int, *shape: int) -> Tensor:
    """Values in [-1, 1] that look random, and that Java gets exactly."""
    values = [((i + 7 * stream) ** 2 * 31 + i * stream) % 1009 for i in range(math.prod(shape))]
    return torch.tensor(values, dtype=torch.float64).reshape(shape) / 504 - 1


def weight(*shape: int) -> Tensor:
    """The next parameter, in the order and the shape in which a model stores it."""
    scale = 1 / math.sqrt(math.prod(shape[1:]))
    weights.append((scale * pattern(10 + len(weights), *shape)).requires_grad_())
    return weights[-1]


def chain(*layers: Layer) -> Layer:
    def apply(x: Tensor) -> Tensor:
        for layer in layers:
            x = layer(x)
        return x

    return apply


def convolution(inputs: int, outputs: int, dilation: int = 1) -> Layer:
    kernel, bias = weight(outputs, 3, 3, inputs), weight(outputs)
    return lambda x: functional.conv2d(x, kernel.permute(0, 3, 1, 2), bias, 1, dilation, dilation)


def pointwise(inputs: int, outputs: int) -> Layer:
    kernel, bias = weight(outputs, inputs), weight(outputs)
    return lambda x: functional.conv2d(x, kernel[:, :, None, None], bias)


def norm_and_elu(channels: int) -> Layer:
    """InstanceNorm++, from the appendix of Song and Ermon 2019."""
    gamma, alpha, beta = (weight(channels)[:, None, None] for _ in range(3))

    def apply(x: Tensor) -> Tensor:
        means = x.mean((2, 3), keepdim=True)
        variance = means.var(1, correction=0, keepdim=True)
        standard = (means - means.mean(1, keepdim=True)) / (variance + 1e-5).sqrt()
        return functional.elu(gamma * (functional.instance_norm(x) + alpha * standard) + beta)

    return apply


def residual(inputs: int, outputs: int, dilation: int = 1) -> Layer:
    """A block that widens also halves the grid."""
    branch = chain(
        norm_and_elu(inputs),
        convolution(inputs, inputs, dilation),
        norm_and_elu(inputs),
        convolution(inputs, outputs, dilation),
    )
    if inputs == outputs:
        return lambda x: x + branch(x)
    shortcut = pointwise(inputs, outputs)
    return lambda x: functional.avg_pool2d(shortcut(x) + branch(x), 2)


def units(channels: int, count: int) -> Layer:
    def unit() -> Layer:
        first, second = convolution(channels, channels), convolution(channels, channels)
        return lambda x: x + second(functional.elu(first(functional.elu(x))))

    return chain(*(unit() for _ in range(count)))


def pooling(channels: int) -> Layer:
    layers = [convolution(channels, channels) for _ in range(2)]

    def apply(x: Tensor) -> Tensor:
        path = total = functional.elu(x)
        for layer in layers:
            path = layer(functional.max_pool2d(path, 5, 1, 2))
            total = total + path
        return total

    return apply


def resized(x: Tensor, like: Tensor) -> Tensor:
    return functional.interpolate(x, like.shape[2:], mode="bilinear", align_corners=True)


def refining(inputs: int, outputs: int, last_units: int) -> Callable[[Tensor, Tensor], Tensor]:
    own, coarser = (chain(units(inputs, 2), convolution(inputs, outputs)) for _ in range(2))
    joined = chain(pooling(outputs), units(outputs, last_units))
    return lambda x, below: joined(own(x) + resized(coarser(below), x))


def refinenet() -> Callable[[Tensor, Tensor], Tensor]:
    """The network of x and y whose output, over sigma, is the score."""
    pointwise(SCAN[1], 1)  # The encoder's estimate has weights, though this recipe ignores it.
    wide = 2 * WIDTH
    begin = convolution(FIELD[1] + SCAN[1], WIDTH)
    stages = [
        chain(residual(inputs, outputs, dilation), residual(outputs, outputs, dilation))
        for inputs, outputs, dilation in [
            (WIDTH, WIDTH, 1),
            (WIDTH, wide, 1),
            (wide, wide, 2),
            (wide, wide, 4),
        ]
    ]
    refinings = [refining(WIDTH, WIDTH, 3), refining(wide, WIDTH, 1), refining(wide, wide, 1)]
    bottom = chain(units(wide, 2), pooling(wide), units(wide, 1))
    end = chain(norm_and_elu(WIDTH), convolution(WIDTH, FIELD[1]))

    def apply(x: Tensor, y: Tensor) -> Tensor:
        h = begin(torch.cat([x, resized(y, x)], 1))
        outputs = [h := stage(h) for stage in stages]
        h = bottom(h)
        for refine, output in zip(refinings[::-1], outputs[2::-1], strict=True):
            h = refine(output, h)
        return end(h)

    return apply


def show(name: str, values: list[float]) -> None:
    print(name, *(f"{value:.7g}" for value in values))


def main() -> None:
    network = refinenet()
    x, y, z = (pattern(1, *FIELD) + 1) / 2, pattern(2, *SCAN), pattern(3, *FIELD)

    # Equation 2 of Song and Ermon 2020, as a mean over the values.
    sigma = torch.tensor(SIGMAS, dtype=torch.float64).reshape(-1, 1, 1, 1)
    noisy = x + sigma * z
    score = network(noisy, y) / sigma
    loss = 0.5 * (sigma * score + (noisy - x) / sigma).square().mean()
    gradients = torch.autograd.grad(loss, weights, materialize_grads=True)
    show("loss", [loss.item()])
    show("gradient-norms", [g.norm().item() for g in gradients])
    show("gradient-projections", [(g * pattern(4, *g.shape)).sum().item() for g in gradients])

    # Their algorithm 1, with one step at each level, for the first scan.
    y = y[:1].expand(SCAN)
    x = (pattern(5, *FIELD) + 1) / 2
    for step, level in enumerate(SIGMAS):
        alpha = EPSILON * (level / SIGMAS[-1]) ** 2
        x = x + alpha * network(x, y) / level + math.sqrt(2 * alpha) * pattern(6 + step, *FIELD)
    x = x + SIGMAS[-1] * network(x, y)
    show("samples", (2 * x - 1).flatten().tolist())


if __name__ == "__main__":
    main()
