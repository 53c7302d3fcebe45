package org.palpate.study.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FormatTest {
  record Note(String text) {}

  @Test
  void anOldDocumentTakesEveryLaterStepInOrder() {
    Format<Note> format =
        new Format<>("note", 3, Note.class)
            .migrating(2, note -> note.put("text", note.path("text").asText() + "!"))
            .migrating(1, note -> note.set("text", note.remove("words")));
    assertThat(format.decode(note(1, "words"), "f").text()).isEqualTo("x!");
    assertThat(format.decode(note(2, "text"), "f").text()).isEqualTo("x!");
    assertThat(format.decode(note(3, "text"), "f").text()).isEqualTo("x");
    assertThatThrownBy(() -> format.decode(note(0, "text"), "f"))
        .hasMessageContaining("f: the file is damaged");
  }

  record Words(String words) {}

  @Test
  void aLayoutKeepsTheFilesKeysApartFromTheLiveRecords() {
    Format<Note> format =
        new Format<>("note", 1, Note.class)
            .storedAs(Words.class, note -> new Words(note.text), w -> new Note(w.words.strip()));
    String text = format.encode(new Note("x"));
    assertThat(text).contains("words").doesNotContain("text");
    assertThat(format.decode(note(1, "words"), "f")).isEqualTo(new Note("x"));
    byte[] withNull = text.replace("\"x\"", "null").getBytes(StandardCharsets.UTF_8);
    assertThatThrownBy(() -> format.decode(withNull, "f"))
        .hasMessageContaining("f: the file is damaged");
  }

  private static byte[] note(int version, String key) {
    return "{\"format\": \"note\", \"version\": %d, \"%s\": \"x\"}"
        .formatted(version, key)
        .getBytes(StandardCharsets.UTF_8);
  }

  @Test
  void aNewerOrForeignOrCutFileGetsOneMessage() {
    byte[] second =
        new Format<>("note", 2, Note.class).encode(new Note("x")).getBytes(StandardCharsets.UTF_8);
    assertThat(new Format<>("note", 3, Note.class).decode(second, "f").text()).isEqualTo("x");
    assertThatThrownBy(() -> new Format<>("note", 1, Note.class).decode(second, "f"))
        .hasMessageContaining("f: a newer Palpate");
    assertThatThrownBy(() -> new Format<>("other", 2, Note.class).decode(second, "f"))
        .hasMessageContaining("no other file");
    assertThatThrownBy(
            () -> new Format<>("note", 2, Note.class).decode(Arrays.copyOf(second, 20), "f"))
        .hasMessageContaining("damaged");
  }
}
