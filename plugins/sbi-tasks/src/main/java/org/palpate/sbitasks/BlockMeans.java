package org.palpate.sbitasks;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.ForwardModel.Solver;
import org.palpate.api.Grid;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** A scanner of low resolution. It is linear, so a Gaussian prior has a Gaussian posterior. */
@Component
public final class BlockMeans implements ForwardModel {
  static final Setting<Integer> BLOCK =
      Setting.integer("block", "Pixels along a block's side").atLeast(1).orElse(2);

  @Override
  public String type() {
    return "block-means";
  }

  @Override
  public String description() {
    return "The field's mean over each square block of pixels";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(BLOCK);
  }

  @Override
  public Solver configure(Settings settings, FieldSpec x) {
    Grid fine = x.requireGrid();
    int block = settings.get(BLOCK);
    if (fine.rows() % block != 0 || fine.columns() % block != 0) {
      throw BLOCK.invalid(
          "must divide the field's %d rows and %d columns".formatted(fine.rows(), fine.columns()));
    }
    Grid coarse =
        new Grid(
            fine.rows() / block,
            fine.columns() / block,
            fine.width(),
            fine.height(),
            fine.unit(),
            Grid.Site.CELLS);
    FieldSpec y = new FieldSpec(x.channels(), coarse, x.unit(), FieldSpec.Kind.LINEAR);
    return draw -> {
      double[] means = new double[y.size()];
      for (int i = 0; i < x.size(); i++) {
        means[i / fine.columns() / block * coarse.columns() + i % fine.columns() / block] +=
            draw.field().get(i) / (block * block);
      }
      return Field.of(y, means);
    };
  }
}
