package org.palpate.architectures;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.training.ParameterStore;
import ai.djl.util.PairList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.diffusion.ScoreNetwork;

/** Two U-Nets in which no weight belongs to a position, so that they take a grid of any size. */
@Component
public final class AnySizeArchitecture implements ScoreArchitecture {
  private static final Setting<Integer> WIDTH =
      Setting.integer(
              "width",
              "The encoder's channels on patches of 4 × 4 pixels; the denoiser has three quarters")
          .atLeast(4)
          .atMost(512)
          .orElse(64);
  private static final Setting<Integer> BLOCKS =
      Setting.integer(
              "blocks", "The encoder's residual blocks at each finer level, down and again up")
          .atLeast(1)
          .atMost(8)
          .orElse(2);

  private static final Setting<Boolean> FINE =
      Setting.flag(
              "fine",
              "Start with a narrower level on patches of 2 × 2 pixels, for scans that show sharp edges")
          .orElse(false);

  @Override
  public String type() {
    return "any-size-unet";
  }

  @Override
  public String description() {
    return "An encoder and a denoiser, each a U-Net whose weights fit a grid of any size";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(WIDTH, BLOCKS, FINE);
  }

  @Override
  public ScoreNetwork build(Settings settings, NetworkShapes shapes) {
    if (!shapes.scan().withChannels(1).equals(shapes.field().withChannels(1))) {
      throw new InputException("any-size-unet needs the scan and the field on one grid");
    }
    int width = settings.get(WIDTH);
    int blocks = settings.get(BLOCKS);
    boolean fine = settings.get(FINE);
    int patch = fine ? 2 : 4;
    List<Integer> encoder =
        List.of(width / 2, width, 3 * width / 2, 3 * width / 2).subList(fine ? 0 : 1, 4);
    List<Integer> denoiser =
        List.of((3 * width + 4) / 8, 3 * width / 4, width, width).subList(fine ? 0 : 1, 4);
    // The two finest levels share the blocks of one, since each costs as much.
    List<Integer> depths =
        fine ? List.of((blocks + 1) / 2, (blocks + 1) / 2, blocks, 1) : List.of(blocks, blocks, 1);
    return new ScoreNetwork(
        new ScanEncoder(shapes, patch, encoder, denoiser, depths),
        new FieldDenoiser(shapes, patch, denoiser));
  }

  private static Pyramid patchesOf(NDArray image, int patch) {
    return new Pyramid((int) image.size(2), (int) image.size(3), patch, 1, 0);
  }

  /** Gives the estimate, and features for each of the denoiser's levels. */
  private static final class ScanEncoder extends Layers {
    private final int patch;
    private final Layer embed;
    private final AnySizeUNet body;
    private final Layer estimate;
    private final List<Layer> features = new ArrayList<>();

    ScanEncoder(
        NetworkShapes shapes,
        int patch,
        List<Integer> widths,
        List<Integer> featureWidths,
        List<Integer> blocks) {
      this.patch = patch;
      embed =
          linear("embed", shapes.scan().channels() * patch * patch, widths.get(0), Start.RANDOM);
      body = new AnySizeUNet(this, widths, blocks, 0);
      estimate =
          linear("estimate", widths.get(0), shapes.estimateChannels() * patch * patch, Start.ZERO);
      for (int level = 0; level < widths.size(); level++) {
        features.add(
            norm("features" + level + ".norm", widths.get(level))
                .then(
                    linear(
                        "features" + level,
                        widths.get(level),
                        featureWidths.get(level),
                        Start.RANDOM)));
      }
    }

    @Override
    protected NDList forwardInternal(
        ParameterStore store, NDList inputs, boolean training, PairList<String, Object> unused) {
      Pyramid patches = patchesOf(inputs.head(), patch);
      NDList levels =
          body.apply(
              store, embed.apply(store, patches.toPatches(inputs.head())), new NDList(), null);
      NDList outputs = new NDList(patches.toImage(estimate.apply(store, levels.head())));
      for (int level = 0; level < levels.size(); level++) {
        outputs.add(features.get(level).apply(store, levels.get(level)));
      }
      return outputs;
    }
  }

  private static final class FieldDenoiser extends Layers {
    private final int patch;
    private final Layer embed;
    private final Layer embedSigma;
    private final AnySizeUNet body;
    private final Layer output;

    FieldDenoiser(NetworkShapes shapes, int patch, List<Integer> widths) {
      this.patch = patch;
      embed =
          linear("embed", shapes.field().channels() * patch * patch, widths.get(0), Start.RANDOM);
      embedSigma = sigmaEmbedding();
      body = new AnySizeUNet(this, widths, Collections.nCopies(widths.size(), 1), EMBEDDING);
      output = linear("output", widths.get(0), shapes.outputChannels() * patch * patch, Start.ZERO);
    }

    @Override
    protected NDList forwardInternal(
        ParameterStore store, NDList inputs, boolean training, PairList<String, Object> unused) {
      Pyramid patches = patchesOf(inputs.head(), patch);
      NDArray x = embed.apply(store, patches.toPatches(inputs.head()));
      NDList levels =
          body.apply(store, x, inputs.subNDList(2), embedSigma.apply(store, inputs.get(1)));
      return new NDList(patches.toImage(output.apply(store, levels.head())));
    }
  }
}
