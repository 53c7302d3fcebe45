package org.palpate.architectures;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.diffusion.ScoreNetwork;

/**
 * The paper's network. It works at full resolution, and costs hundreds of times what the U-Net
 * does.
 */
@Component
public final class RefineNetArchitecture implements ScoreArchitecture {
  private static final Setting<Integer> WIDTH =
      Setting.integer("width", "Channels at full resolution; the halved grid has twice as many")
          .atLeast(2)
          .atMost(256)
          .orElse(64);

  @Override
  public String type() {
    return "refinenet";
  }

  @Override
  public String description() {
    return "The RefineNet of NCSNv2 (Song and Ermon 2020), with the scan as further channels";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(WIDTH);
  }

  @Override
  public ScoreNetwork build(Settings settings, NetworkShapes shapes) {
    int width = settings.get(WIDTH);
    return new ScoreNetwork(new RefineEncoder(shapes, width), new RefineDenoiser(shapes, width));
  }
}
