package org.palpate.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.InputException;

class TextFilesTest {
  private static final String TEXT = "unit: µm\nname: Größe – 2\n";
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void readsEveryEncodingAndLineEnd(String encoding) throws IOException {
    for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        byte[] bytes = (mark + TEXT.replace("\n", end)).getBytes(Charset.forName(encoding));
        assertThat(TextFiles.read(Files.write(folder.resolve("t"), bytes), 1000)).isEqualTo(TEXT);
      }
    }
  }

  @Test
  void refusesWhatIsMissingLongOrBinary() throws IOException {
    Path file = folder.resolve("study.yaml");
    assertThatThrownBy(() -> TextFiles.read(file, 9)).hasMessage(file + " does not exist");
    Files.writeString(file, TEXT);
    assertThatThrownBy(() -> TextFiles.read(file, 9)).hasMessageContaining("limit");
    Files.writeString(file, TEXT + "\0" + TEXT);
    assertThatThrownBy(() -> TextFiles.read(file, 999))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not text");
  }
}
