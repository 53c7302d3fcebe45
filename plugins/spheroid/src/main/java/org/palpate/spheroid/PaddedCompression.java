package org.palpate.spheroid;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Augmentation;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** From a map of moduli, seen through a window in a larger block, to the window's motion. */
@Component
public final class PaddedCompression implements ForwardModel {
  @Override
  public String type() {
    return "padded-compression";
  }

  @Override
  public String description() {
    return "A window in a block that is squeezed in plane strain; displacement or optical phase";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        Block.WIDTH,
        Block.HEIGHT,
        Block.WINDOW_LEFT,
        Block.WINDOW_TOP,
        Block.SURROUND,
        CompressionSolver.POISSON,
        Plates.TOP_DISPLACEMENT,
        Plates.CONTACT,
        Readout.MEASURE,
        Readout.WAVELENGTH,
        Readout.REFRACTIVE_INDEX,
        CompressionSolver.GROWTH,
        Windows.SHIFT,
        Windows.MIRROR);
  }

  @Override
  public Solver configure(Settings settings, FieldSpec x) {
    return new CompressionSolver(settings, x);
  }

  @Override
  public Augmentation augmentation(Settings settings, FieldSpec x) {
    return Windows.of(settings, Block.of(settings, x)).augmentation();
  }
}
