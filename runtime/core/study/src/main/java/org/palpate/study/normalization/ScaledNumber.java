package org.palpate.study.normalization;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Painter;
import org.palpate.api.Prior;
import org.palpate.study.Text;
import org.palpate.study.dataset.Dataset;
import org.palpate.study.encoding.FieldScale;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Study;
import org.palpate.study.file.StudyNumber;
import org.palpate.study.result.Quantities;

/**
 * A number that a model infers or is given, with its scale.
 *
 * @param key its name among a draw's parameters
 * @param least with {@code greatest}, the range that the model was trained on
 * @param inVector true when it is an entry of the vector that the network samples anyway
 */
public record ScaledNumber(
    String name,
    String key,
    String unit,
    double least,
    double greatest,
    boolean inVector,
    FieldScale scale) {

  // A stated bound counts as trained if the draws come this near to it, as a share of their range.
  private static final double NEAR = 0.05;
  private static final double ROUNDING = 1e-6;

  static ScaledNumber fit(Study study, StudyNumber number, Dataset pairs) {
    double[] values =
        IntStream.range(0, pairs.count())
            .mapToDouble(pair -> Painter.value(pairs.numbers(pair), number.key()))
            .toArray();
    Distribution declared = number.distribution();
    String unit = number.unit();
    boolean ofPrior = number.owner() == StudyNumber.Owner.PRIOR;
    if (ofPrior) {
      declared = study.simulated().prior().call(Prior::distributions).get(number.key());
      unit = Quantities.unit(study.simulated().prior(), number.key());
    }
    double least = StatUtils.min(values);
    double greatest = StatUtils.max(values);
    double near = NEAR * (greatest - least);
    FieldSpec sampled = pairs.fieldSpec();
    return new ScaledNumber(
        number.name(),
        number.key(),
        unit,
        declared != null && declared.quantile(0) >= least - near ? declared.quantile(0) : least,
        declared != null && declared.quantile(1) <= greatest + near
            ? declared.quantile(1)
            : greatest,
        ofPrior && sampled.grid() == null && sampled.channels().contains(number.key()),
        FieldScale.fit(number.name(), values, declared, study.train().get(Keys.CHOOSE_SCALES)));
  }

  /** A value as the network sees it; not finite if its scale has no place for it. */
  public float encode(double value) {
    return scale.encode(Field.of(scale.spec(), value))[0];
  }

  double decode(double encoded) {
    return scale.decode(new float[] {(float) encoded}).get(0);
  }

  /** False for a value that is unlike all those of the training. */
  public boolean wasTrainedOn(double value) {
    double slack = ROUNDING * Math.abs(value);
    return listed().isEmpty()
        ? value >= least - slack && value <= greatest + slack
        : listed().stream().anyMatch(one -> Math.abs(one - value) <= slack);
  }

  /** The values of the training, in words. */
  public String trained() {
    String values =
        listed().isEmpty()
            ? Text.number(least) + " to " + Text.number(greatest)
            : listed().stream().map(Text::number).collect(Collectors.joining(", "));
    return (values + " " + unit).strip();
  }

  private List<Double> listed() {
    return scale.channels().get(0).allowed().listed();
  }
}
