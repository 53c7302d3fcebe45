package org.palpate.architectures;

import java.util.List;
import java.util.function.Function;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.diffusion.ScoreNetwork;
import org.palpate.diffusion.TensorShape;

/** Two small U-Nets that work on patches: wide, coarse layers use a CPU best. */
@Component
public final class UNetArchitecture implements ScoreArchitecture {

  private static final Setting<Integer> WIDTH =
      Setting.integer(
              "width",
              "Channels at the finest level; coarser levels have 2, a vector 4 times as many")
          .atLeast(4)
          .atMost(512)
          .orElse(32);
  private static final Setting<Integer> BLOCKS =
      Setting.integer(
              "blocks",
              "The denoiser's residual blocks at each level, down and again up; the encoder has twice as many")
          .atLeast(1)
          .atMost(8)
          .orElse(1);
  private static final Setting<Integer> PATCH =
      Setting.integer("patch", "Pixels along a patch's side; by default 4, less on small grids")
          .atLeast(1)
          .atMost(16)
          .optional();

  @Override
  public String type() {
    return "unet";
  }

  @Override
  public String description() {
    return "An encoder and a denoiser, each a small U-Net; fits any grid, and plain vectors";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(WIDTH, BLOCKS, PATCH);
  }

  @Override
  public ScoreNetwork build(Settings settings, NetworkShapes shapes) {
    Function<TensorShape, Pyramid> pyramid =
        shape -> Pyramid.of(shape, settings.get(WIDTH), settings.find(PATCH));
    Pyramid field = pyramid.apply(shapes.field());
    int blocks = settings.get(BLOCKS);
    // The encoder limits the accuracy, and runs only once for each scan, so it is the deeper.
    return new ScoreNetwork(
        new Encoder(shapes, pyramid.apply(shapes.scan()), field, 2 * blocks),
        new Denoiser(shapes, field, blocks));
  }
}
