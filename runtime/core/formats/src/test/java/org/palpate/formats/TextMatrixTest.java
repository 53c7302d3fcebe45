package org.palpate.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.InputException;

class TextMatrixTest {
  @TempDir Path folder;

  private String read(String text, String flags) throws IOException {
    Path file = Files.writeString(folder.resolve("scan.txt"), text.replace('¶', '\n'));
    return Given.show(Given.reader(flags).read(file));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,-2,30¶4,0.25,6¶",
        "1.5, -2, 30¶¶¶4, .25, 6.",
        "  1.5   -2 \t 30  ¶  +4  0.25   6",
        "1,5;-2;30¶4;0,25;6",
        "1,5 -2 30¶4 0,25 6",
        "1,5\t−2\t30\t¶4\t0,25\t6\t",
        "\"1,5\",\"-2\",\"30\"¶\"4\",\"0,25\",\"6\"",
        "sep=|¶1.5|-2|30¶4|0.25|6",
        "0.15D+01-0.20d+01 0.30D+02¶0.40E+01 0.25D+00 0.60D+01",
        "Scan of 3 May, run 12¶Gain: 2¶¶1.5,-2,30¶4,0.25,6¶End of data",
        "Title,,¶Gain,2,¶Depth,3,¶Run,4,¶,,¶1.5,-2,30¶,,¶4,0.25,6¶,,",
        "2024¶a title¶1.5 -2 30¶4 0.25 6",
        "2 3¶1.5 -2 30¶4 0.25 6",
        "# made by hand¶1.5 -2 30¶% and checked¶4 0.25 6",
        "a,b,c¶1.5,-2,30¶4,0.25,6¶Total,5.5,-1.75",
        "a b c¶--- --- ---¶1.5 -2 30¶4 0.25 6",
        "0,1,2¶1.5,-2,30¶4,0.25,6",
        "row,a,b,c¶-,-,-,-¶1,1.5,-2,30¶2,4,0.25,6",
        "a,b,c,row,remark¶1.5,-2,30,1,checked¶4,0.25,6,2,",
        "row,a,b,c,remark¶1,1.5,-2,30,checked¶2,4,0.25,6,",
        "# by hand¶1.5 -2 30¶4 0.25 6",
        "Unnamed: 0,0,1,2¶0,1.5,-2,30¶1,4,0.25,6",
        "１．５,－２,３０¶4,0.25,6",
        ",0,1,2¶0,1.5,-2,30¶1,4,0.25,6",
        ",a,b,c¶0,1.5,-2,30¶1,4,0.25,6",
        "index;a;b;c¶1;1,5;-2;30¶2;4;0,25;6",
        "y\\x,0.0,0.1,0.2¶0.5,1.5,-2,30¶0.4,4,0.25,6",
        "\"V1\" \"V2\" \"V3\"¶\"1\" 1.5 -2 30¶\"2\" 4 0.25 6",
        "name,0,1,2¶top,1.5,-2,30¶bottom,4,0.25,6",
        ",,,¶,1.5,-2,30¶,4,0.25,6",
        "| a | b | c |¶|---|---|---|¶| 1.5 | -2 | 30 |¶| 4 | 0.25 | 6 |",
      })
  void ordinaryFormsAllReadTheSame(String text) throws IOException {
    assertThat(read(text, "")).isEqualTo("2 × 3: 1.5 -2 30 4 0.25 6");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "NaN", "-nan", "NA", "#N/A", "#NV", "null", "-1.#IND00", "nan(ind)", "-", "?"})
  void holesInTheirSpellings(String hole) throws IOException {
    assertThat(read("H,1.5,7¶2,H,3¶H,4,H".replace("H", hole), ""))
        .isEqualTo("3 × 3: NaN 1.5 7 2 NaN 3 NaN 4 NaN");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,2,3¶4,5,6                 |                  | 2 × 3: 1 2 3 4 5 6
          a,b,c¶,1,¶,2,               |                  | 2 × 3: NaN 1 NaN NaN 2 NaN
          ,1.5,¶,2,                   | empty-columns=holes | 2 × 3: NaN 1.5 NaN NaN 2 NaN
          1.5¶2¶3                     |                  | 3: 1.5 2 3
          1,5¶2¶3,25                  |                  | 3: 1.5 2 3.25
          1,5¶2,25                    | decimal=comma    | 2: 1.5 2.25
          1,5¶2,25                    | decimal=point    | 2 × 2: 1 5 2 25
          1,234;5,678                 | decimal=comma    | 2: 1.234 5.678
          1,234;5,678                 | decimal=point    | 2: 1234 5678
          1.234,5;2.000;1 000,5       |                  | 3: 1234.5 2000 1000.5
          0.1-100 1e2 -Inf            |                  | 3: 1E-101 100 -Infinity
          (1+2j) (3-4.5j)¶5 -1e1-1e1i |                  | 2 × 2 × 2: 1 3 5 -10 2 -4.5 0 -10
          0,.5¶1,.25¶2,.75            |                  | 3: 0.5 0.25 0.75
          0,.5¶1,.25¶2,.75            | skip-columns=0   | 3 × 2: 0 0.5 1 0.25 2 0.75
          0,1,2¶.5,.5,.5              | skip-rows=0      | 2 × 3: 0 1 2 0.5 0.5 0.5
          ,¶1.5,2¶,¶3,4               | empty-rows=holes | 4 × 2: NaN NaN 1.5 2 NaN NaN 3 4
          """)
  void formsAndSettings(String text, String flags, String expected) throws IOException {
    assertThat(read(text, flags == null ? "" : flags)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1,5¶2,25                          | --decimal
          1,234;5,678                       | '1,234' in line 1
          1,5;2¶2.5;3                       | both '2.5' in line 2 and '1,5' in line 1
          1,2,3¶4,5¶7,8,9                   | 2 cells in line 2, but 3
          1,2¶4,5,6¶7,8,9                   | 2 cells in line 1, but 3
          1,2,3¶4,5,6¶7,8                   | 2 cells in line 3, but 3
          1,2,3¶4,x,6¶7,8,9                 | 'x' in line 2, column 2
          1,x,3¶4,5,6¶7,8,9                 | 'x' in line 1, column 2
          1.2x,2,3¶4,5,6¶7,8,9              | '1.2x' in line 1, column 1
          1 2 3¶4 5 6¶**** 8 9              | '****' in line 3, column 1
          ,.1,.2,.3¶.5,1,5,2¶.6,3,1,2¶.7,4,4,1 | --skip-rows 1 --skip-columns 1
          about 1,2,3¶4,5,6¶7,8,9           | 'about 1' in line 1, column 1
          only words here                   | no rows of numbers
          """)
  void whatIsAmbiguousOrWrongIsNamed(String text, String cause) {
    assertThatThrownBy(() -> read(text, ""))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("scan.txt", cause);
  }
}
