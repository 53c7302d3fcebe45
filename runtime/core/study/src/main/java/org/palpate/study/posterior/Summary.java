package org.palpate.study.posterior;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.palpate.study.Progress;
import org.palpate.study.inclusions.Inclusion;
import org.palpate.study.store.Format;

/**
 * A result's {@code summary.json}.
 *
 * @param model the model's name
 * @param modelId tells one training from another; empty for a reference posterior
 * @param warnings reasons not to trust the answer; empty when all is well
 * @param notes conversions that were made, and other things worth knowing
 * @param figures further numbers, such as the effective sample size
 * @param files the result's other files
 * @param frame the scan's coordinates; null for a model with a fixed grid, which looks for no
 *     inclusions
 * @param inclusions those that are more likely there than not, the most prominent first
 * @param regions the figures of the regions that the user drew
 * @param exact null unless the answer is an exact one
 * @param known the values that came with the scan, by name
 */
public record Summary(
    String model,
    String modelId,
    String scan,
    long seed,
    int count,
    Map<String, Estimate> quantities,
    List<String> warnings,
    List<String> notes,
    Map<String, Double> figures,
    List<String> files,
    @Nullable Frame frame,
    List<Inclusion> inclusions,
    List<Inclusion> regions,
    @Nullable ExactFigures exact,
    Map<String, Double> known) {
  /** The file's name. A result's folder is whole once it holds this. */
  public static final String FILE = "summary.json";

  /** The key of the number of denoising steps among the figures. */
  public static final String STEPS = "steps";

  public static final Format<Summary> FORMAT =
      new Format<>("palpate-summary", 4, Summary.class)
          .storedAs(StoredSummary.class, StoredSummary::of, StoredSummary::restore)
          .migrating(
              1,
              document -> {
                document.putNull("frame");
                document.putArray("inclusions");
                document.putArray("regions");
              })
          .migrating(2, document -> document.putNull("exact"))
          .migrating(3, StoredSummary::fromVersion3);

  /** The summary of a network's answer. */
  public Summary(
      String model,
      String modelId,
      String scan,
      long seed,
      int count,
      Map<String, Estimate> quantities,
      List<String> warnings,
      List<String> notes,
      Map<String, Double> figures,
      List<String> files,
      @Nullable Frame frame,
      List<Inclusion> inclusions,
      List<Inclusion> regions) {
    this(
        model,
        modelId,
        scan,
        seed,
        count,
        quantities,
        warnings,
        notes,
        figures,
        files,
        frame,
        inclusions,
        regions,
        null,
        Map.of());
  }

  /** The summary of a model with a fixed grid. */
  public Summary(
      String model,
      String modelId,
      String scan,
      long seed,
      int count,
      Map<String, Estimate> quantities,
      List<String> warnings,
      List<String> notes,
      Map<String, Double> figures,
      List<String> files) {
    this(
        model,
        modelId,
        scan,
        seed,
        count,
        quantities,
        warnings,
        notes,
        figures,
        files,
        null,
        List.of(),
        List.of());
  }

  /** The same summary with this list of files. */
  public Summary withFiles(List<String> names) {
    return new Summary(
        model,
        modelId,
        scan,
        seed,
        count,
        quantities,
        warnings,
        notes,
        figures,
        names,
        frame,
        inclusions,
        regions,
        exact,
        known);
  }

  /** The same summary with any figures of an exact answer, and the known values. */
  public Summary with(@Nullable ExactFigures added, Map<String, Double> given) {
    return new Summary(
        model,
        modelId,
        scan,
        seed,
        count,
        quantities,
        warnings,
        notes,
        figures,
        files,
        frame,
        inclusions,
        regions,
        added,
        given);
  }

  /** Each inclusion and each region in plain words, under its title. */
  public Map<String, String> describeInclusions() {
    return frame == null ? Map.of() : new InclusionText(frame).lines(inclusions, regions);
  }

  /** Reports the notes and the warnings, each starting with the result's name. */
  public void tell(String name, Progress progress) {
    notes.forEach(note -> progress.say(name + ": " + note));
    warnings.forEach(warning -> progress.warn(name + ": " + warning));
  }

  /**
   * The coordinates and the units of a result on a scan's own points.
   *
   * @param x the name that the scan gives its first axis
   * @param y the name of its second axis, such as y or z
   * @param lengthUnit empty when the scan names none
   * @param unit that of the modulus; empty when the maps are ratios to the background
   * @param toScale true when the strain has its true size
   */
  public record Frame(String x, String y, String lengthUnit, String unit, boolean toScale) {}

  /**
   * A quantity's posterior.
   *
   * @param low with {@code high}, the central credible interval that holds {@code level}
   * @param samples how many samples had this quantity
   * @param fixed its value if the study fixes it. It is then not inferred, and the other figures
   *     only show how closely the samples reproduce it.
   */
  public record Estimate(
      String unit,
      double mean,
      double std,
      double median,
      double level,
      double low,
      double high,
      int samples,
      @Nullable Double truth,
      @Nullable Double fixed) {

    /** The estimate of a quantity that is inferred. */
    public Estimate(
        String unit,
        double mean,
        double std,
        double median,
        double level,
        double low,
        double high,
        int samples,
        @Nullable Double truth) {
      this(unit, mean, std, median, level, low, high, samples, truth, null);
    }

    /** The same, for a quantity that the study fixes at this value. */
    public Estimate fixedAt(double value) {
      return new Estimate(unit, mean, std, median, level, low, high, samples, truth, value);
    }
  }
}
