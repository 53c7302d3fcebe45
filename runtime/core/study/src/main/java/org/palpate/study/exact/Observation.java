package org.palpate.study.exact;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Study;
import org.palpate.study.file.StudyNumber;
import org.palpate.study.posterior.ScanToAnswer;

/**
 * One scan of a specimen, with the study that says how it was made.
 *
 * @param scanner the study's noise
 */
record Observation(ScanToAnswer toAnswer, Study study, Scanner scanner) {
  /** Refuses a study that gives the scan no likelihood. Inferred noise starts at its medians. */
  static Observation of(ScanToAnswer toAnswer, Study study, Scanner anyNoise) {
    study.simulated();
    if (!study.invariantTo().isEmpty()) {
      throw new InputException(
          "%s: it ignores a scan's %s, but the likelihood of the whole scan depends on that. For a scan that is placed and loaded just as the study simulates it, add --set invariant-to=null"
              .formatted(
                  study.file(),
                  study.invariantTo().stream()
                      .map(Keys.Invariance::word)
                      .collect(Collectors.joining(" and "))));
    }
    Scanner scanner =
        anyNoise.at(
            study.noiseNumbers().stream()
                .collect(Collectors.toMap(StudyNumber::key, n -> n.quantile(0.5))));
    scanner.logLikelihood(toAnswer.scan(), toAnswer.scan());
    return new Observation(toAnswer, study, scanner);
  }

  /** The same with these values, by key, for the noise's inferred settings. */
  Observation at(Map<String, Double> noise) {
    return new Observation(toAnswer, study, scanner.at(noise));
  }

  Field scan() {
    return toAnswer.scan();
  }

  /** ln p(scan | the specimen that has this noise-free measurement). */
  double logLikelihood(Field clean) {
    FieldSpec expected = scan().spec();
    if (!Arrays.equals(clean.spec().shape(), expected.shape())
        || !clean.spec().unit().equals(expected.unit())) {
      throw new InputException(
          "%s: its measurements have the shape %s and the unit '%s', but the model's scans have %s and '%s'"
              .formatted(
                  study.file(),
                  NumericArray.describe(clean.spec().shape()),
                  clean.spec().unit(),
                  NumericArray.describe(expected.shape()),
                  expected.unit()));
    }
    double value = scanner.logLikelihood(scan(), clean);
    return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
  }
}
