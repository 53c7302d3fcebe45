package org.palpate.architectures;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.diffusion.ScoreNetwork;

/** Fully connected residual networks, for plain vectors. An image is taken as one long vector. */
@Component
public final class MlpArchitecture implements ScoreArchitecture {
  private static final Setting<Integer> WIDTH =
      Setting.integer("width", "Units in each layer").atLeast(4).atMost(2048).orElse(128);
  private static final Setting<Integer> BLOCKS =
      Setting.integer("blocks", "Residual blocks in the encoder, and again in the denoiser")
          .atLeast(1)
          .atMost(16)
          .orElse(3);

  @Override
  public String type() {
    return "mlp";
  }

  @Override
  public String description() {
    return "An encoder and a denoiser, each a residual multilayer perceptron; best for plain vectors";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(WIDTH, BLOCKS);
  }

  @Override
  public ScoreNetwork build(Settings settings, NetworkShapes shapes) {
    int width = settings.get(WIDTH);
    int blocks = settings.get(BLOCKS);
    return new ScoreNetwork(
        new Perceptron(
            shapes.scan(),
            shapes.field().withChannels(shapes.estimateChannels()),
            width,
            blocks,
            false),
        new Perceptron(
            shapes.field(),
            shapes.field().withChannels(shapes.outputChannels()),
            width,
            blocks,
            true));
  }
}
