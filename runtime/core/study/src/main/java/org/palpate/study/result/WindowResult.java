package org.palpate.study.result;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.diagnostics.calibration.IntervalCorrection;
import org.palpate.formats.Placement;
import org.palpate.report.ExplorerView;
import org.palpate.report.MapAxis;
import org.palpate.report.Outline;
import org.palpate.report.Page;
import org.palpate.report.Picture;
import org.palpate.report.WindowPictures;
import org.palpate.report.WindowView;
import org.palpate.study.anysize.Interpolation;
import org.palpate.study.anysize.WindowSamples;
import org.palpate.study.inclusions.InclusionSearch;
import org.palpate.study.inclusions.Interval;
import org.palpate.study.inclusions.RegionTally;
import org.palpate.study.inclusions.Regions;
import org.palpate.study.posterior.Background;
import org.palpate.study.posterior.InclusionText;
import org.palpate.study.posterior.OwnGrid;
import org.palpate.study.posterior.PlateLoad;
import org.palpate.study.posterior.Request;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.posterior.Summary;
import org.palpate.study.store.Floats;

/** Writes the result of a model for any scan size, on the scan's own points. */
public final class WindowResult {
  /** The key of the background's modulus among the summary's quantities. */
  public static final String BACKGROUND = "background";

  private final ScanToAnswer toAnswer;
  private final OwnGrid own;
  private final WindowSamples samples;
  private final Placement placement;
  private final Grid grid;
  private final Interpolation toScan;
  private final BitSet measured = new BitSet();
  private final Findings findings = new Findings();
  private final Summary.Frame frame;

  /** The background's modulus in each sample; NaN when it is not known. */
  private final double[] backgrounds;

  private WindowResult(ScanToAnswer toAnswer, WindowSamples samples) {
    this.toAnswer = toAnswer;
    this.samples = samples;
    own =
        Objects.requireNonNullElseGet(
            toAnswer.ownGrid(), () -> new OwnGrid(toAnswer.placement(), false, null, Regions.NONE));
    placement = own.placement();
    grid = toAnswer.scan().spec().requireGrid();
    toScan = new Interpolation(samples.grid(), grid);
    for (int point = 0; point < grid.pixels(); point++) {
      measured.set(
          point,
          !Double.isNaN(toAnswer.scan().get(point)) && samples.measured()[toScan.nearest(point)]);
    }
    findings.warnings.addAll(samples.warnings());
    findings.notes.addAll(toAnswer.notes());
    findings.notes.addAll(samples.notes());
    Background background = own.background();
    frame =
        new Summary.Frame(
            placement.x().name(),
            placement.y().name(),
            placement.unit(),
            background == null ? "" : background.unit(),
            own.toScale());
    try {
      backgrounds =
          background == null
              ? samples.logRatios().stream().mapToDouble(sample -> Double.NaN).toArray()
              : background.moduli(samples, findings.warnings::add, findings.notes::add);
    } catch (InputException e) {
      throw new InputException(toAnswer.file() + ": " + e.getMessage(), e);
    }
  }

  /**
   * Writes the folder of a scan from {@link ScanToAnswer#readAnySize}, and returns its summary.
   *
   * @param steps the denoising steps that each sample took
   */
  public static Summary write(
      ScanToAnswer toAnswer,
      Request request,
      WindowSamples samples,
      String model,
      String modelId,
      int steps)
      throws IOException {
    return new WindowResult(toAnswer, samples).write(request, model, modelId, steps);
  }

  /** Gets ready to draw on another thread, so that the first result takes less time to write. */
  public static void warmUp() {
    Thread thread = new Thread(WindowPictures::warmUp, "palpate-pictures");
    thread.setDaemon(true);
    thread.start();
  }

  private Summary write(Request request, String model, String modelId, int steps)
      throws IOException {
    FieldSpec spec =
        FieldSpec.image(
                grid, frame.unit(), own.background() == null ? "modulus / background" : "modulus")
            .withKind(FieldSpec.Kind.LOG);
    int count = backgrounds.length;
    try (ResultFolder folder =
        new ResultFolder(
            toAnswer, request, count, spec, List.of(), quantity -> IntervalCorrection.NONE)) {
      RegionTally regions = new RegionTally(own.regions(), placement, measured);
      for (int i = 0; i < count; i++) {
        double[] logs = toScan.apply(Floats.widened(samples.logRatios().get(i)));
        regions.add(logs, backgrounds[i]);
        double scale = own.background() == null ? 1 : backgrounds[i];
        folder.add(Field.generate(spec, point -> scale * Math.exp(logs[point])));
      }
      findings.warnings.addAll(regions.warnings());
      Placement working = placement.resized(samples.grid().rows(), samples.grid().columns());
      List<InclusionSearch.Found> found =
          new InclusionSearch(working, samples.logRatios(), samples.measured())
              .find(i -> backgrounds[i]);
      SampleStatistics statistics = folder.statistics();
      Field strain = strain();
      folder.writeMaps(statistics.mean(), statistics.std(), placement);
      folder.write("strain", strain.toArray());
      folder.write("x", placement.x().toArray());
      folder.write("y", placement.y().toArray());
      Summary summary =
          new Summary(
              model,
              modelId,
              toAnswer.file().toString(),
              request.seedOrDefault(),
              count,
              quantities(),
              findings.warnings,
              findings.notes,
              Map.of(Summary.STEPS, (double) steps),
              List.of(),
              frame,
              found.stream().map(InclusionSearch.Found::inclusion).toList(),
              regions.figures());
      WindowView view = view(strain, statistics, found);
      List<Picture> pictures = WindowPictures.of(view);
      ExplorerView explored = folder.explored(view, summary.warnings());
      folder.writeReport(model, pictures, page -> report(page, summary, pictures, explored));
      return folder.publish(summary);
    }
  }

  private Map<String, Summary.Estimate> quantities() {
    return own.background() instanceof PlateLoad
        ? Map.of(BACKGROUND, SampleStatistics.estimate(frame.unit(), backgrounds, Double.NaN))
        : Map.of();
  }

  /** The strain on the scan's points, with its components along the scan's own axes. */
  private Field strain() {
    double[] working = samples.strain().values();
    int size = samples.grid().pixels();
    List<double[]> images = new ArrayList<>();
    for (int from = 0; from < working.length; from += size) {
      images.add(toScan.apply(Arrays.copyOfRange(working, from, from + size)));
    }
    String x = frame.x();
    String y = frame.y();
    boolean tensor = images.size() > 1;
    if (tensor && placement.transposed()) {
      Collections.swap(images, 0, 1);
    }
    String[] names =
        tensor
            ? new String[] {x + x, y + y, x + y}
            : new String[] {placement.down().name().repeat(2)};
    double shear = -Math.signum(placement.across().step()) * Math.signum(placement.down().step());
    int points = grid.pixels();
    return Field.generate(
        FieldSpec.image(grid, "", names),
        i ->
            measured.get(i % points)
                ? (i < 2 * points ? 1 : shear) * images.get(i / points)[i % points]
                : Double.NaN);
  }

  private WindowView view(
      Field strain, SampleStatistics statistics, List<InclusionSearch.Found> found) {
    List<Outline> outlines = new ArrayList<>();
    for (InclusionSearch.Found one : found) {
      outlines.add(Outline.of(one.inclusion().name(), samples.grid(), one.inside(), false));
    }
    own.regions()
        .named()
        .forEach(
            (name, set) ->
                outlines.add(Outline.of(name, grid, point -> set.get(point) ? 1 : -1, true)));
    return new WindowView(
        axis(placement.across()),
        axis(placement.down()),
        strain,
        own.toScale(),
        own.background() == null ? 1 : Interval.of(backgrounds).median(),
        statistics.mean(),
        statistics.std(),
        statistics.first(),
        toAnswer.truth(),
        measured::get,
        outlines);
  }

  private MapAxis axis(Placement.Axis axis) {
    return new MapAxis(
        InclusionText.labelled(axis.name(), placement.unit()), axis.first(), axis.last());
  }

  private Page report(Page page, Summary summary, List<Picture> pictures, ExplorerView explored) {
    InclusionText text = new InclusionText(frame);
    page.warnings(summary.warnings()).picture(pictures.get(0)).heading("Inclusions");
    if (summary.inclusions().isEmpty()) {
      page.paragraph(InclusionText.NONE_FOUND);
    } else {
      text.table(page, summary.inclusions(), true);
      page.paragraph(
          "Each figure is a median, with its 90 % interval in brackets. The diameter is that of a circle of the same area.");
    }
    if (own.background() instanceof PlateLoad) {
      page.paragraph(
          "The force gives the background a Young's modulus of "
              + InclusionText.interval(Interval.of(backgrounds), frame.unit())
              + ".");
    }
    if (!summary.regions().isEmpty()) {
      text.table(page.heading("Regions"), summary.regions(), false);
      page.paragraph(
          "A region's probability is that it differs from the background by more than a factor 1.2.");
    }
    page.explorer(List.of(explored)).heading("Details");
    pictures.stream().skip(1).forEach(page::picture);
    return page.notes(summary.notes());
  }
}
