package org.palpate.study.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Distribution;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** From typed text to checked values. */
class SectionTest {
  private static final Setting<Double> SIZE =
      Setting.number("size", "A size").atLeast(-1).orElse(1.0);
  private static final Setting<Integer> COUNT = Setting.integer("count", "A count").optional();
  private static final Setting<String> NAME = Setting.text("name", "A name").optional();
  private static final Setting<Distribution> MODULUS =
      Setting.distribution("modulus", "A modulus").above(0).optional();
  private static final Setting<Double> TIMEOUT =
      Setting.number("timeout", "A wait").optional().operational();
  private static final Setting<Settings> INNER =
      Setting.group("inner", "More", List.of(SIZE, COUNT)).optional();
  private static final List<Setting<?>> ALL = List.of(SIZE, COUNT, NAME, MODULUS, TIMEOUT, INNER);

  private static Section read(String text, String... overrides) {
    Node tree = Yaml.parseFile(text, "s.yaml");
    Node.Mapping root =
        tree == null ? new Node.Mapping("s.yaml", Map.of()) : tree.asMapping("the file");
    return new Section(
        new Binder(Path.of(""), true), ALL, Overrides.apply(root, List.of(overrides)), "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-0.05",
        "-.05",
        "-5e-2",
        "-5E-2",
        "-5.0D-2",
        "-0,05",
        "−0.05",
        "'-0.05'",
        "\u00a0-0.05\t# note"
      })
  void numbersAsPeopleTypeThem(String typed) {
    assertThat(read("size: " + typed).get(SIZE)).isEqualTo(-0.05);
  }

  @ParameterizedTest
  @ValueSource(strings = {"10000", "1e4", "10_000", "10,000", "10 000", "10000.0", "010000"})
  void countsAsPeopleTypeThem(String typed) {
    assertThat(read("count: " + typed).get(COUNT)).isEqualTo(10_000);
  }

  @Test
  void tabsIndentAndTextStaysText() {
    Section section = read("inner:\n\tsize:\t2\nname: \"no:\t007 \"\n");
    assertThat(section.get(INNER).get(SIZE)).isEqualTo(2);
    assertThat(section.get(NAME)).isEqualTo("no:\t007 ");
    assertThat(read("name: 007").get(NAME)).isEqualTo("007");
    assertThat(read("```yaml\ninner:\n\tsize: 2\n  count: 3\n```\n").get(INNER).get(COUNT))
        .isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          szie: 2                           | did you mean 'size'
          inner: {cuont: 2}                 | unknown key 'inner.cuont'
          size: 1,500                       | ambiguous
          count: 10.000                     | ambiguous
          inner: {size: 0,05}               | a comma separates entries
          inner: {size:2}                   | put a space after the colon
          size: .nan                        | finite number
          size: 1e999                       | finite number
          size: -2                          | at least -1
          count: 2.5                        | whole number
          name: again                       | given twice
          size: [1                          | not valid YAML
          modulus: {unifrom: [1, 2]}        | did you mean 'uniform'
          modulus: {uniform: [2, 1]}        | above its max
          modulus: {uniform: [0,2, 0,8]}    | 2 numbers
          modulus: {uniform: [-1, 1]}       | above 0
          modulus: {normal: [1, 1]}         | 15.9 % of its draws
          """)
  void aMistakeNamesItsLineAndCause(String line, String cause) {
    assertThatThrownBy(() -> read("name: x\n" + line))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("s.yaml:2: ")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {uniform: [1, 3]}                      | 2        | 0.577350
          {log-uniform: [1, 10]}                 | 3.908650 | 2.493998
          {normal: {mean: 10, sd: 2}}            | 10       | 2
          {truncated-normal: [1, 2, 1, 1000]}    | 2.595769 | 1.205620
          """)
  void distributionsHaveTheirClosedFormMoments(String text, double mean, double sd) {
    Distribution distribution = read("modulus: " + text).get(MODULUS);
    SummaryStatistics seen = new SummaryStatistics();
    RandomGenerator random = new SplittableRandom(1);
    for (int i = 0; i < 40_000; i++) {
      seen.addValue(distribution.sample(random));
    }
    assertThat(seen.getMean()).isCloseTo(mean, within(0.02 * sd));
    assertThat(seen.getStandardDeviation()).isCloseTo(sd, within(0.02 * sd));
    assertThat(distribution.quantile(0)).isPositive();
  }

  @Test
  void discreteDistributionsGiveEachValueItsShare() {
    Distribution integers = read("modulus: {integers: [2, 5]}").get(MODULUS);
    Distribution choice = read("modulus: {choice: [7, 0.5, 7, 2]}").get(MODULUS);
    double[] shares = {0, 0.24, 0.26, 0.49, 0.51, 0.74, 0.76, 1};
    assertThat(DoubleStream.of(shares).map(integers::quantile))
        .containsExactly(2., 2., 3., 3., 4., 4., 5., 5.);
    assertThat(DoubleStream.of(shares).map(choice::quantile))
        .containsExactly(.5, .5, 2., 2., 7., 7., 7., 7.);
    assertThatThrownBy(() -> read("modulus: {integers: [1, 2.5]}"))
        .hasMessageContaining("whole numbers");
    assertThatThrownBy(() -> read("modulus: {choice: [1, -1]}")).hasMessageContaining("above 0");
    assertThatThrownBy(() -> read("modulus: {choice: []}")).hasMessageContaining("at least one");
  }

  @Test
  void overridesReachNestedKeysAndRemoveThem() {
    Section section = read("size: 3\ninner: {size: 4}", "inner.count=7", "size=null");
    assertThat(section.get(INNER).get(COUNT)).isEqualTo(7);
    assertThat(section.get(INNER).get(SIZE)).isEqualTo(4);
    assertThat(section.get(SIZE)).isEqualTo(1);
    assertThatThrownBy(() -> read("", "inner.sise=1"))
        .hasMessageStartingWith("--set inner.sise=1: unknown key");
  }

  @Test
  void identityIgnoresSpellingDefaultsAndOperationalSettings() {
    assertThat(read("size: 1.0\ntimeout: 5\nmodulus: {uniform: [1e-1, 2.0]}").identity().values())
        .isEqualTo(Map.of("modulus", "{uniform: [0.1, 2]}"));
  }

  @Test
  void aliasesCannotBlowUp() {
    StringBuilder bomb = new StringBuilder("a0: &a0 [1, 2, 3, 4]\n");
    for (int i = 1; i < 12; i++) {
      bomb.append("a%1$d: &a%1$d [*a%2$d, *a%2$d, *a%2$d, *a%2$d]\n".formatted(i, i - 1));
    }
    assertThatThrownBy(() -> read(bomb.toString()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("more than");
    assertThatThrownBy(() -> read("a: " + "[".repeat(20_000))).isInstanceOf(InputException.class);
  }

  @Test
  void anyTextGivesValuesOrAClearError() {
    String valid =
        "size: 2\nname: 'a'\nmodulus: {truncated-normal: [1, 2, 1, 3]}\ninner:\n  count: &c 3\n";
    String marks = "{}[]:,&*!|>'\"%@`#-?\\ \n\t0e.\u0000\u00a0";
    RandomGenerator random = new SplittableRandom(7);
    int refused = 0;
    for (int i = 0; i < 3000; i++) {
      StringBuilder text = new StringBuilder(valid);
      random
          .ints(1 + i % 3, 0, valid.length())
          .forEach(at -> text.setCharAt(at, marks.charAt(random.nextInt(marks.length()))));
      try {
        read(text.toString());
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith("s.yaml");
        refused++;
      }
    }
    assertThat(refused).isBetween(1500, 2990);
  }
}
