package org.palpate.connectors.abaqus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.palpate.api.InputException;

/** Reads a deck with all that it includes, and drops its comments. */
final class DeckReader {
  private static final int MOST_INCLUDES = 10_000;
  // Their INPUT names a file of results, and not their data lines.
  private static final String[] READ_BY_THE_SOLVER = {"SUBMODEL", "VIEWFACTOR", "CRACKPROPAGATION"};

  private final Path deck;
  private final Set<Path> included = new LinkedHashSet<>();
  private final Set<Path> open = new HashSet<>();
  private final List<Line> lines = new ArrayList<>();
  private int includes;

  DeckReader(Path deck) {
    this.deck = deck.toAbsolutePath();
    read(this.deck);
  }

  /** The files that the deck names, at any depth. */
  List<Path> included() {
    return List.copyOf(included);
  }

  List<Card> cards() {
    List<Card> cards = new ArrayList<>();
    int end = lines.size();
    for (int i = end - 1; i >= 0; i--) {
      if (lines.get(i).text().startsWith("*")) {
        cards.add(Card.of(lines.get(i), lines.subList(i + 1, end)));
        end = i;
      }
    }
    if (cards.isEmpty()) {
      throw new InputException(deck + " is not an input deck: no line starts with a *KEYWORD");
    }
    Collections.reverse(cards);
    return QuotedNames.distinguished(cards);
  }

  private void read(Path file) {
    open.add(file.normalize());
    List<Line> own = new ArrayList<>();
    int number = 0;
    for (String text : DeckText.lines(file)) {
      Line line = new Line(file, ++number, text.strip());
      Line last = own.isEmpty() ? line.with("") : own.get(own.size() - 1);
      if (Continuation.continues(last, line)) {
        own.set(own.size() - 1, last.with(last.text() + " " + line.text()));
      } else if (!line.text().startsWith("**")) {
        own.add(line);
      }
    }
    own.forEach(this::add);
    open.remove(file.normalize());
  }

  private void add(Line written) {
    Line line = written.text().startsWith("*") ? ShortNames.speltOut(written) : written;
    Card card = line.text().startsWith("*") ? Card.of(line, List.of()) : null;
    if (card == null || card.is(READ_BY_THE_SOLVER) || !(card.is("INCLUDE") || card.has("INPUT"))) {
      lines.add(line);
      return;
    }
    Path file = locate(line, card.required("INPUT"));
    if (open.contains(file.normalize())) {
      throw line.invalid(file.getFileName() + " includes itself");
    }
    if (++includes > MOST_INCLUDES || open.size() > 100) {
      throw line.invalid("a deck may have at most 10,000 includes, nested at most 100 deep");
    }
    if (!card.is("INCLUDE")) {
      lines.add(card.with("INPUT", null).line());
    }
    included.add(file);
    read(file);
  }

  /** Abaqus looks from the deck's folder; people also write paths from the including file's. */
  private Path locate(Line line, String written) {
    String name = written.replace("\"", "").replace('\\', '/');
    try {
      return Stream.of(deck, line.file())
          .map(beside -> inAnyCase(beside.resolveSibling(name)))
          .filter(Files::isRegularFile)
          .findFirst()
          .orElseThrow(() -> line.invalid("there is no file " + deck.resolveSibling(name)));
    } catch (InvalidPathException e) {
      throw line.invalid("'" + name + "' cannot be a file's name here: " + e.getReason());
    }
  }

  /** A deck from Windows may spell a file's name in another case. */
  private static Path inAnyCase(Path file) {
    Path parent = file.getParent();
    if (Files.exists(file) || parent == null) {
      return file;
    }
    String name = String.valueOf(file.getFileName());
    try (Stream<Path> entries = Files.list(inAnyCase(parent))) {
      List<Path> alike =
          entries.filter(entry -> name.equalsIgnoreCase("" + entry.getFileName())).toList();
      return alike.size() == 1 ? alike.get(0) : file;
    } catch (IOException noFolder) {
      return file;
    }
  }
}
