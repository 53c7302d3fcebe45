package org.palpate.architectures;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Parameter;
import ai.djl.training.ParameterStore;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.palpate.architectures.Layers.Start;
import org.palpate.diffusion.script.Precision;
import org.palpate.diffusion.script.TorchScript;

/**
 * Mixes neighbouring positions, then channels; σ enters as a scale and a shift. The result is x +
 * contract(GELU(expand(norm(x)) (1 + scale) + shift)).
 *
 * <p>Nearly all of a network's time is spent here, so the block is one TorchScript function. That
 * takes fewer passes over memory than DJL's layers do, and frees each tensor after its last use.
 */
final class ResidualBlock {
  private static final String PARAMETERS =
      "x, gain, offset, weight, bias, contract, contract_bias, sigma: Optional[Tensor]=None, "
          + "sigma_bias: Optional[Tensor]=None, embedding: Optional[Tensor]=None";

  private static final String BODY =
      """
          width = x.size(3)
          if width > 32 or torch.is_grad_enabled():
            h = torch.layer_norm(x, [width], gain, offset)
          else:
            # PyTorch's own layer norm takes twice as long on so few channels.
            h = x - x.mean([3], True)
            variance = torch.linalg_vector_norm(h, 2, [3], True).square_().div_(width)
            h = torch.addcmul(offset, h.mul_(variance.add_(1e-5).rsqrt_()), gain)

          modulation = annotate(List[Tensor], [])
          if sigma is not None and embedding is not None:
            modulation = torch.linear(embedding, sigma, sigma_bias).chunk(2, 3)
          shared = len(modulation) > 0 and modulation[0].size(0) == 1
          if shared:
            # One scale and shift serve all examples, so they go into the weights.
            scale = modulation[0].flatten() + 1
            weight = (weight.flatten(1) * scale.unsqueeze(1)).view(weight.size())
            bias = torch.addcmul(modulation[1].flatten(), bias, scale)

          if bfloat16:
            # 15 is PyTorch's number for the type. The norm and the sum keep their 32 bits.
            h, weight, bias = h.to(15), weight.to(15), bias.to(15)
          if weight.dim() == 2:
            h = torch.linear(h, weight, bias)
          else:
            # The permutations are views, which select the channels-last kernels.
            h = torch.conv2d(h.permute([0, 3, 1, 2]), weight.permute([0, 3, 1, 2]), bias, [1, 1], [1, 1])
            h = h.permute([0, 2, 3, 1])
          if len(modulation) > 0 and not shared:
            h = (h * (modulation[0] + 1)).add_(modulation[1])

          h = torch.gelu(h).flatten(0, 2)
          total = x.flatten(0, 2) + contract_bias
          if bfloat16:
            total = total.add_(torch.linear(h.to(15), contract.to(15)))
          else:
            total = total.addmm_(h, contract.t())
          return total.view(x.size())
          """;
  private static final TorchScript IN_FLOAT32 =
      new TorchScript(PARAMETERS, "bfloat16 = False\n" + BODY);
  private static final TorchScript IN_BFLOAT16 =
      new TorchScript(PARAMETERS, "bfloat16 = True\n" + BODY);

  private final List<Parameter> weights = new ArrayList<>();
  private final boolean spatial;

  /** A block for one level; {@code embedding} is the width of σ's embedding, or 0 for none. */
  ResidualBlock(Layers owner, String name, Pyramid pyramid, int level, int embedding) {
    this(
        owner,
        name,
        pyramid.width(level),
        (pyramid.positions(level) > 1 ? 1 : 2) * pyramid.width(level),
        pyramid.positions(level) > 1,
        embedding);
  }

  ResidualBlock(Layers owner, String name, int width, int hidden, boolean spatial, int embedding) {
    this.spatial = spatial;
    if (spatial) {
      owner.offerBfloat16();
    }
    weights.addAll(owner.normWeights(name + ".norm", width));
    weights.addAll(
        spatial
            ? owner.convolutionWeights(name + ".expand", width, hidden, Start.RANDOM)
            : owner.linearWeights(name + ".expand", width, hidden, Start.RANDOM));
    weights.addAll(owner.linearWeights(name + ".contract", hidden, width, Start.ZERO));
    if (embedding > 0) {
      weights.addAll(owner.linearWeights(name + ".sigma", embedding, 2 * hidden, Start.ZERO));
    }
  }

  /** The embedding has a row for each example, or one for all. */
  NDArray apply(ParameterStore store, NDArray x, @Nullable NDArray embedding) {
    List<NDArray> arguments = new ArrayList<>(List.of(x));
    weights.forEach(weight -> arguments.add(Layers.value(store, weight)));
    if (embedding != null) {
      arguments.add(embedding);
    }
    // A vector's entries may be known to a thousandth, which is finer than bfloat16's eight bits.
    boolean reduced = spatial && Precision.of(store) == Precision.BFLOAT16;
    return (reduced ? IN_BFLOAT16 : IN_FLOAT32).apply(arguments.toArray(NDArray[]::new));
  }
}
