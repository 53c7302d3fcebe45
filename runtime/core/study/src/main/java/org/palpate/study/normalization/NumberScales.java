package org.palpate.study.normalization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.Painter;
import org.palpate.api.Quantity;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.recipe.Bounds;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Problem;
import org.palpate.study.Text;
import org.palpate.study.dataset.Dataset;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.file.Study;

/**
 * How a network takes the numbers that are known for each scan, and gives those that it infers.
 * Each is one more channel, of the scan or of the field, with the same value at every pixel. In a
 * vector, that is one more entry. Values are passed by their {@link ScaledNumber#key}.
 *
 * @param screen recognizes a scan that does not fit its known values
 */
public record NumberScales(
    List<ScaledNumber> inferred, List<ScaledNumber> known, KnownScreen screen) {

  /** Those of a model that has no such numbers. */
  public static final NumberScales NONE = new NumberScales(List.of(), List.of(), KnownScreen.NONE);

  /** Fits the scales to {@code all} pairs, and the screen to the scans of the training. */
  static NumberScales fit(Study study, Dataset all, NoisyPairs training) {
    List<ScaledNumber> inferred = new ArrayList<>();
    List<ScaledNumber> known = new ArrayList<>();
    study
        .numbers()
        .forEach(
            number ->
                (number.known() ? known : inferred).add(ScaledNumber.fit(study, number, all)));
    return new NumberScales(
        List.copyOf(inferred),
        List.copyOf(known),
        known.isEmpty()
            ? KnownScreen.NONE
            : KnownScreen.fit(training, values -> encode(known, values), study.seed()));
  }

  /** True when the model has no such numbers. */
  public boolean isEmpty() {
    return inferred.isEmpty() && known.isEmpty();
  }

  /** The problem with the further channels. */
  Problem extend(Problem plain) {
    List<Float> floors = new ArrayList<>(plain.bounds().floors());
    List<Float> ceilings = new ArrayList<>(plain.bounds().ceilings());
    for (ScaledNumber number : appended()) {
      floors.addAll(number.scale().bounds().floors());
      ceilings.addAll(number.scale().bounds().ceilings());
    }
    TensorShape scan = plain.scan().withChannels(plain.scan().channels() + known.size());
    return new Problem(
        scan,
        plain.field().withChannels(floors.size()),
        new Bounds(List.copyOf(floors), List.copyOf(ceilings)),
        plain.wholeScanSize() + scan.size() - plain.scan().size());
  }

  /** The pairs of that problem. {@code source} holds the numbers of the plain pairs. */
  Pairs extend(Pairs plain, Dataset source, Problem problem) {
    List<ScaledNumber> appended = appended();
    return new Pairs() {
      @Override
      public int count() {
        return plain.count();
      }

      @Override
      public float[] field(int index) {
        return withChannels(
            plain.field(index), encode(appended, source.numbers(index)), problem.field());
      }

      @Override
      public float[] scan(int index, long reading) {
        return withKnown(plain.scan(index, reading), source.numbers(index), problem.scan());
      }
    };
  }

  /** An encoded scan with the channels of its known values, which give it this shape. */
  float[] withKnown(float[] scan, Map<String, Double> values, TensorShape shape) {
    return withChannels(scan, encode(known, values), shape);
  }

  /** The inferred numbers of a sample, whose first channels have been decoded as {@code drawn}. */
  public Map<String, Double> decode(float[] sample, Field drawn) {
    Map<String, Double> values = new LinkedHashMap<>();
    int pixels = drawn.spec().pixels();
    int start = drawn.size();
    for (ScaledNumber number : inferred) {
      if (number.inVector()) {
        values.put(number.key(), drawn.get(drawn.spec().channels().indexOf(number.key())));
      } else {
        double mean =
            IntStream.range(start, start + pixels).mapToDouble(i -> sample[i]).sum() / pixels;
        values.put(number.key(), number.decode(mean));
        start += pixels;
      }
    }
    return values;
  }

  /** A sampled vector in which the known entries have exactly their values. */
  public Field withKnownEntries(Field drawn, Map<String, Double> values) {
    if (known.stream().noneMatch(ScaledNumber::inVector)) {
      return drawn;
    }
    double[] entries = drawn.values();
    known.stream()
        .filter(ScaledNumber::inVector)
        .forEach(
            n ->
                entries[drawn.spec().channels().indexOf(n.key())] = Painter.value(values, n.key()));
    return Field.of(drawn.spec(), entries);
  }

  /** The reasons to doubt these known values, or the scan that comes with them. */
  List<String> warnings(Field scan, Map<String, Double> values) {
    List<String> warnings = new ArrayList<>();
    List<String> given = new ArrayList<>();
    for (ScaledNumber number : known) {
      double value = Painter.value(values, number.key());
      given.add(number.name() + " = " + Text.number(value));
      if (!number.wasTrainedOn(value)) {
        warnings.add(
            "The known value %s = %s lies outside what the model was trained on (%s), so the answer may be wrong. Check its unit and its sign, train on a wider range, or use --exact."
                .formatted(number.name(), Text.number(value), number.trained()));
      }
    }
    if (warnings.isEmpty()) {
      screen
          .fault(scan, encode(known, values))
          .ifPresent(
              fault ->
                  warnings.add(
                      "The scan does not fit %s: %s. Check the known values, with their units and signs."
                          .formatted(String.join(" and ", given), fault)));
    }
    return warnings;
  }

  /** The values by their names, of those of these numbers that have one. */
  public static Map<String, Double> byName(List<ScaledNumber> numbers, Map<String, Double> byKey) {
    Map<String, Double> named = new LinkedHashMap<>();
    numbers.stream()
        .filter(number -> byKey.containsKey(number.key()))
        .forEach(number -> named.put(number.name(), byKey.get(number.key())));
    return named;
  }

  /** The quantities that are left to report: a number takes the place of one with its name. */
  public List<Quantity> without(List<Quantity> quantities) {
    Set<String> taken = new HashSet<>();
    inferred.forEach(number -> taken.add(number.name()));
    known.forEach(number -> taken.add(number.inVector() ? number.key() : number.name()));
    return quantities.stream().filter(quantity -> !taken.contains(quantity.name())).toList();
  }

  /** What {@code inspect} says of the numbers. */
  public Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    inferred.forEach(number -> facts.put("also infers " + number.name(), number.trained()));
    known.forEach(number -> facts.put("needs --known " + number.name(), number.trained()));
    return facts;
  }

  private List<ScaledNumber> appended() {
    return inferred.stream().filter(number -> !number.inVector()).toList();
  }

  private static float[] encode(List<ScaledNumber> numbers, Map<String, Double> values) {
    float[] encoded = new float[numbers.size()];
    for (int k = 0; k < encoded.length; k++) {
      encoded[k] = numbers.get(k).encode(Painter.value(values, numbers.get(k).key()));
    }
    return encoded;
  }

  private static float[] withChannels(float[] plain, float[] constants, TensorShape shape) {
    int pixels = shape.rows() * shape.columns();
    float[] whole = Arrays.copyOf(plain, shape.size());
    for (int k = 0; k < constants.length; k++) {
      Arrays.fill(whole, plain.length + k * pixels, plain.length + (k + 1) * pixels, constants[k]);
    }
    return whole;
  }
}
