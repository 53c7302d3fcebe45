package org.palpate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

/** Draws one posterior. */
public final class PosteriorPictures {
  static final String OVERVIEW = "posterior";
  static final String SAMPLES = "samples";
  static final String CORNER = "corner";
  static final String SCAN = "scan";
  static final String RESIDUAL = "residual";
  static final int SCAN_CHANNELS_IN_OVERVIEW = 2;

  private static final int SMALL = 200;
  private static final int LARGE = 300;
  private static final int ROW = 6;
  private static final int MOST_SAMPLES = 5;
  private static final int CORNER_SAMPLES = 2000;
  private static final int MOST_ROWS = 4;
  private static final int MOST_CHANNELS = 24;

  /** A field to show, with a colour scale for each of its channels. */
  private record Layer(
      String name, String title, String caption, Field field, IntFunction<ColourScale> scales) {
    Panel panel(int channel, int side) {
      return field.spec().grid() == null
          ? VectorPanels.values(title, field)
          : new ImagePanel(title, field, channel, scales.apply(channel), side);
    }

    List<Panel> panels(int most, int side) {
      return shownChannels(field, most).stream().map(channel -> panel(channel, side)).toList();
    }

    Picture picture() {
      List<Panel> panels = panels(MOST_CHANNELS, images(field) > 2 ? SMALL : LARGE);
      return new Sheet()
          .add(panels, ROW)
          .picture(name, caption + omissionNote(field, MOST_CHANNELS));
    }
  }

  private final PosteriorView view;
  private final boolean vector;
  private final List<Field> samples;

  private PosteriorPictures(PosteriorView view) {
    this.view = view;
    vector = view.mean().spec().grid() == null;
    samples = view.samples().stream().limit(MOST_SAMPLES).toList();
  }

  /**
   * The pictures {@code posterior} (an overview), {@code samples}, {@code scan}, {@code mean} and
   * {@code std}, for a short vector {@code corner}, and where they are known {@code truth}, {@code
   * error} and {@code residual}.
   */
  public static List<Picture> of(PosteriorView view) {
    return new PosteriorPictures(view).draw();
  }

  /** The same, with a corner plot of the prior's parameters if the unknown has none of its own. */
  public static List<Picture> of(PosteriorView view, List<Field> parameters) {
    List<Picture> pictures = new ArrayList<>(of(view));
    if (!parameters.isEmpty()
        && pictures.stream().noneMatch(picture -> picture.name().equals(CORNER))) {
      List<String> names = parameters.get(0).spec().channels();
      FieldSpec shown =
          FieldSpec.vector(names.stream().limit(CornerPanel.MOST_ENTRIES).toList(), "");
      List<Field> samples =
          parameters.stream()
              .limit(CORNER_SAMPLES)
              .map(all -> Field.generate(shown, all::get))
              .toList();
      String caption = "Samples of the prior's parameters, each alone and against each other one.";
      pictures.add(
          new Sheet().add(List.of(new CornerPanel(samples, null)), 1).picture(CORNER, caption));
    }
    return pictures;
  }

  /** A scan by itself, as a model of one grid takes it. */
  public static Picture ofScan(Field scan) {
    return scanLayer(scan).picture();
  }

  /** Displacements on a scan's own axes. Each component has its own colours. */
  public static Picture ofScan(Field scan, MapAxis across, MapAxis down) {
    List<Panel> panels = new ArrayList<>();
    for (int channel : shownChannels(scan, ROW)) {
      ColourScale scale =
          ColourScale.of(values(scan, channel), scan.spec().kind(), ColourMap.PLASMA);
      panels.add(
          new ImagePanel("Scan", scan, channel, scale, LARGE, true, across, down, List.of()));
    }
    String caption = "The displacements: u is positive to the right, and v upward.";
    return new Sheet().add(panels, ROW).picture(SCAN, caption);
  }

  private static Layer scanLayer(Field scan) {
    ColourScale scale = ColourScale.ofScan(scan);
    return new Layer(SCAN, "Scan", "The scan.", scan, channel -> scale);
  }

  /** How many samples the pictures can use; a short vector's corner plot takes many. */
  public static int samplesShown(FieldSpec spec) {
    return hasCorner(spec) ? CORNER_SAMPLES : MOST_SAMPLES;
  }

  private static boolean hasCorner(FieldSpec spec) {
    return spec.grid() == null && spec.size() <= CornerPanel.MOST_ENTRIES;
  }

  private List<Picture> draw() {
    Layer scan = scanLayer(view.scan());
    List<Layer> unknown = layersOfUnknown();
    List<Supplier<Picture>> pictures = new ArrayList<>();
    pictures.add(() -> overview(scan, unknown));
    if (!samples.isEmpty()) {
      pictures.add(this::samples);
    }
    if (hasCorner(view.mean().spec()) && view.samples().size() >= CornerPanel.FEWEST_SAMPLES) {
      String caption = "Each entry's samples, alone and against each other entry's.";
      pictures.add(
          () ->
              new Sheet()
                  .add(List.of(new CornerPanel(view.samples(), view.truth())), 1)
                  .picture(
                      CORNER, caption + (view.truth() == null ? "" : " Orange marks the truth.")));
    }
    pictures.add(scan::picture);
    unknown.forEach(layer -> pictures.add(layer::picture));
    Field residual = view.residual();
    if (residual != null) {
      ColourScale scale = ColourScale.aboutZero(Arrays.stream(residual.values()));
      String caption =
          "The scan minus what the posterior predicts. It looks like noise when the model fits.";
      pictures.add(
          new Layer(RESIDUAL, "Residual", caption, linear(residual), channel -> scale)::picture);
    }
    return Drawing.together(pictures);
  }

  private List<Layer> layersOfUnknown() {
    List<Layer> layers = new ArrayList<>();
    Field truth = view.truth();
    if (truth != null) {
      layers.add(new Layer("truth", "Truth", "The true field.", truth, this::sharedScale));
    }
    layers.add(
        new Layer("mean", "Posterior mean", "The posterior mean.", view.mean(), this::sharedScale));
    layers.add(magnitudes("std", "Posterior std", "The posterior standard deviation.", view.std()));
    if (truth != null) {
      layers.add(magnitudes("error", "Absolute error", "The mean's absolute error.", error(truth)));
    }
    return layers;
  }

  private Picture overview(Layer scan, List<Layer> unknown) {
    Sheet sheet = new Sheet();
    List<Panel> row = new ArrayList<>(scan.panels(SCAN_CHANNELS_IN_OVERVIEW, SMALL));
    if (vector) {
      row.add(VectorPanels.posterior("Posterior", view, List.of()));
      sheet.add(row, ROW);
    } else {
      if (images(view.mean()) > 1) {
        sheet.add(row, ROW);
        row.clear();
      }
      for (int channel : shownChannels(view.mean(), MOST_ROWS)) {
        unknown.forEach(layer -> row.add(layer.panel(channel, SMALL)));
        sheet.add(row, ROW);
        row.clear();
      }
    }
    String caption =
        String.format(Locale.ROOT, "The scan and its posterior, from %,d ", view.count())
            + (view.count() == 1 ? "sample." : "samples.");
    return sheet.picture(OVERVIEW, caption + omissionNote(view.mean(), MOST_ROWS));
  }

  private Picture samples() {
    Sheet sheet = new Sheet();
    if (vector) {
      sheet.add(List.of(VectorPanels.posterior("Samples", view, view.samples())), ROW);
    } else {
      for (int channel : shownChannels(view.mean(), MOST_ROWS)) {
        ColourScale scale = sharedScale(channel);
        List<Panel> row = new ArrayList<>();
        for (Field sample : samples) {
          row.add(new ImagePanel("Sample " + (row.size() + 1), sample, channel, scale, SMALL));
        }
        sheet.add(row, ROW);
      }
    }
    String caption = "Posterior samples. Where they differ, the scan leaves the answer open.";
    return sheet.picture(SAMPLES, caption + omissionNote(view.mean(), MOST_ROWS));
  }

  /** The one scale of truth, mean and samples. */
  private ColourScale sharedScale(int channel) {
    DoubleStream values =
        Stream.concat(Stream.of(view.mean(), view.truth()), samples.stream())
            .filter(Objects::nonNull)
            .flatMapToDouble(field -> values(field, channel));
    return ColourScale.of(values, view.mean().spec().kind(), ColourMap.VIRIDIS);
  }

  private Field error(Field truth) {
    boolean wraps = truth.spec().kind() == FieldSpec.Kind.PHASE;
    return Field.generate(
        truth.spec(),
        i -> {
          double difference = view.mean().get(i) - truth.get(i);
          return Math.abs(wraps ? Math.IEEEremainder(difference, 2 * Math.PI) : difference);
        });
  }

  private static Layer magnitudes(String name, String title, String caption, Field field) {
    return new Layer(
        name, title, caption, linear(field), c -> ColourScale.fromZero(values(field, c)));
  }

  private static Field linear(Field field) {
    return Field.generate(field.spec().withKind(FieldSpec.Kind.LINEAR), field::get);
  }

  private static DoubleStream values(Field field, int channel) {
    int pixels = field.spec().pixels();
    return IntStream.range(channel * pixels, (channel + 1) * pixels).mapToDouble(field::get);
  }

  /** How many panels the whole field takes. */
  static int images(Field field) {
    return field.spec().grid() == null ? 1 : field.spec().channels().size();
  }

  /** At most so many channels, evenly spread from the first to the last. */
  private static List<Integer> shownChannels(Field field, int most) {
    int shown = Math.min(most, images(field));
    return IntStream.range(0, shown)
        .mapToObj(i -> i * (images(field) - 1) / Math.max(1, shown - 1))
        .toList();
  }

  private static String omissionNote(Field field, int most) {
    return images(field) <= most
        ? ""
        : " " + most + " of " + images(field) + " channels are shown.";
  }
}
