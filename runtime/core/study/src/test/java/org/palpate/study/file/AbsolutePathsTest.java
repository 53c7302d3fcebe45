package org.palpate.study.file;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AbsolutePathsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "/home/ann/study | /home/ann/study/in put/x.npy | in put/x.npy",
        "/home/ann/study | /home/ann/x.npy | ../x.npy",
        "/home/ann/study | /home/ann/study | .",
        "/home/ann/study | /mnt/lab/x.npy | x.npy",
        "/home/ann/study | /mnt/my lab/x.npy | x.npy",
        "/home/ann/study | /x.npy | x.npy",
        "/ | /app/x.npy | app/x.npy",
        "C:\\Users\\ann | C:\\Users\\ann\\data\\x.npy | data/x.npy",
        "C:\\Users\\ann | D:\\data\\x.npy | x.npy",
        "/home/ann | sh /opt/bin/solve --mesh=/opt/m/a.inp | sh solve --mesh=a.inp",
        "/home/ann | /opt/bin/solve -i {x} | solve -i {x}",
        "/home/ann | http://localhost:4242/a/b | http://localhost:4242/a/b",
        "/home/ann | N/mm2 /s ../a/b {folder}/a/b | N/mm2 /s ../a/b {folder}/a/b"
      })
  void aValueLosesItsAbsolutePaths(String folder, String value, String expected) {
    assertThat(AbsolutePaths.seenFrom(folder, value)).isEqualTo(expected);
  }

  @Test
  void anIdentityHoldsNoPathAndStillTellsThemApart() {
    Identity one = Identity.EMPTY.with("command", "[/opt/a/solve, -i]");
    assertThat(one.values().get("command")).doesNotContain("/");
    assertThat(new Identity(one.values()))
        .isEqualTo(one)
        .isNotEqualTo(Identity.EMPTY.with("command", "[/opt/b/solve, -i]"));
  }
}
