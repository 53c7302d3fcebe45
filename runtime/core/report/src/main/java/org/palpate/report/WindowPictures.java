package org.palpate.report;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;

/** Draws the stiffness map of a scan on its own grid. */
public final class WindowPictures {
  private static final int LARGE = 300;
  private static final int SMALL = 190;
  private static final int MOST_SAMPLES = 3;

  /** The colours span at least this factor each way, so that a uniform specimen looks uniform. */
  private static final double SMALLEST_FACTOR = 3;

  private final WindowView view;
  private final ColourScale modulusScale;

  private WindowPictures(WindowView view) {
    this.view = view;
    double factor = SMALLEST_FACTOR;
    for (Field field : Stream.of(view.mean(), view.truth()).filter(Objects::nonNull).toList()) {
      Axis range = Axis.spanning(Arrays.stream(masked(field).values()), true);
      if (range.low() > 0) {
        factor =
            Math.max(
                factor,
                Math.max(range.high() / view.background(), view.background() / range.low()));
      }
    }
    modulusScale =
        new ColourScale(
            new Axis(view.background() / factor, view.background() * factor, Axis.Spacing.LOG),
            ColourMap.DIVERGING);
  }

  /**
   * The pictures {@code posterior} (the strain, the modulus and its uncertainty) and {@code
   * samples}.
   */
  public static List<Picture> of(WindowView view) {
    WindowPictures pictures = new WindowPictures(view);
    return Drawing.together(List.of(pictures::overview, pictures::samples));
  }

  /**
   * Loads the fonts, the PNG encoder and the explorer, which take much of a first report's time.
   */
  public static void warmUp() {
    Canvas canvas = new Canvas(100, 100);
    canvas.text("0", TextStyle.TITLE, 0, 0, Canvas.Anchor.START);
    canvas.shade(new Rectangle2D.Double(0, 0, 100, 100), (x, y) -> ColourMap.DIVERGING.rgb(x * y));
    Picture unused = canvas.finish("", "");
    Explorer.load();
  }

  private Picture overview() {
    List<Panel> panels = new ArrayList<>();
    panels.add(strain());
    Field truth = view.truth();
    if (truth != null) {
      panels.add(
          modulus("Truth", Field.generate(view.mean().spec(), truth::get), LARGE, List.of()));
    }
    panels.add(modulus("Modulus", view.mean(), LARGE, view.outlines()));
    panels.add(uncertainty());
    StringBuilder caption =
        new StringBuilder(
            "The measured strain, and the posterior mean of the modulus: red is stiffer than the background, and blue is softer.");
    if (view.outlines().stream().anyMatch(outline -> !outline.drawnByUser())) {
      caption.append(" Black lines outline the inclusions.");
    }
    if (view.outlines().stream().anyMatch(Outline::drawnByUser)) {
      caption.append(" Green lines outline the regions.");
    }
    if (!IntStream.range(0, view.mean().size()).allMatch(view.measured())) {
      caption.append(" Grey points were not measured.");
    }
    Grid grid = view.mean().spec().requireGrid();
    int perRow = grid.width() > 2.5 * grid.height() ? 1 : 3;
    return new Sheet().add(panels, perRow).picture(PosteriorPictures.OVERVIEW, caption.toString());
  }

  private Picture samples() {
    List<Panel> panels = new ArrayList<>();
    for (Field sample : view.samples().stream().limit(MOST_SAMPLES).toList()) {
      panels.add(modulus("Sample " + (panels.size() + 1), sample, SMALL, List.of()));
    }
    return new Sheet()
        .add(panels, MOST_SAMPLES)
        .picture(
            PosteriorPictures.SAMPLES,
            "Posterior samples. Where they differ, the scan leaves the answer open.");
  }

  private Panel modulus(String title, Field field, int side, List<Outline> outlines) {
    return panel(title, masked(field), modulusScale, side, outlines);
  }

  /** The component that the load stretches most. Its colours start at zero and ignore outliers. */
  private Panel strain() {
    Field strain = view.strain();
    List<double[]> sorted =
        IntStream.range(0, strain.spec().channels().size())
            .mapToObj(channel -> sorted(strain, channel))
            .toList();
    int channel = 0;
    for (int other = 1; other < sorted.size(); other++) {
      if (Math.abs(quantile(sorted.get(other), 0.5))
          > Math.abs(quantile(sorted.get(channel), 0.5))) {
        channel = other;
      }
    }
    double median = quantile(sorted.get(channel), 0.5);
    double factor = view.toScale() ? 100 : median == 0 ? 1 : 1 / Math.abs(median);
    int first = channel * strain.spec().pixels();
    String name = "strain " + strain.spec().channels().get(channel);
    FieldSpec spec = strain.spec().withChannels(name).withUnit(view.toScale() ? "%" : "relative");
    DoubleStream range =
        DoubleStream.of(
            0,
            1.3 * median,
            quantile(sorted.get(channel), 0.02),
            quantile(sorted.get(channel), 0.98));
    // Little strain is dark, whether the load stretches or squeezes.
    ColourMap map = median < 0 ? ColourMap.VIRIDIS.reversed() : ColourMap.VIRIDIS;
    return panel(
        "Strain",
        Field.generate(spec, point -> factor * strain.get(first + point)),
        new ColourScale(Axis.spanning(range.map(value -> factor * value), false), map),
        LARGE,
        List.of());
  }

  private Panel uncertainty() {
    FieldSpec spec = view.std().spec().withChannels("std / mean").withUnit("%");
    Field relative =
        masked(Field.generate(spec, point -> 100 * view.std().get(point) / view.mean().get(point)));
    ColourScale scale =
        ColourScale.fromZero(
            DoubleStream.of(25, Math.min(100, quantile(sorted(relative, 0), 0.995))));
    return panel("Uncertainty", relative, scale, LARGE, List.of());
  }

  private Panel panel(
      String title, Field field, ColourScale scale, int side, List<Outline> outlines) {
    Grid grid = field.spec().requireGrid();
    int longer = side == LARGE && grid.width() > 2.5 * grid.height() ? 2 * side : side;
    return new ImagePanel(
        title, field, 0, scale, longer, true, view.across(), view.down(), outlines);
  }

  private Field masked(Field field) {
    return Field.generate(
        field.spec(), point -> view.measured().test(point) ? field.get(point) : Double.NaN);
  }

  private static double[] sorted(Field field, int channel) {
    int points = field.spec().pixels();
    return Arrays.stream(field.values(), channel * points, (channel + 1) * points)
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  private static double quantile(double[] sorted, double share) {
    return sorted.length == 0 ? 0 : sorted[(int) (share * (sorted.length - 1))];
  }
}
