package org.palpate.formats.excel;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.palpate.api.Settings;
import org.palpate.formats.array.Contents;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.points.PointTable;
import org.palpate.formats.text.TextArrays;

/**
 * An .xlsx file. Each sheet becomes lines of text, so that titles, headers and holes mean what they
 * do in a CSV file.
 */
public final class Workbook {
  private static final long MAX_XML_BYTES = 1L << 30;

  /** A sheet with no more rows of numbers than this may be a list of settings. */
  private static final int FEW_ROWS = 10;

  private Workbook() {}

  public static boolean matches(ZipFile zip) {
    return zip.getEntry("xl/workbook.xml") != null;
  }

  public static void scan(Path path, ZipFile zip, Settings habits, Contents contents)
      throws IOException {
    if (zip.stream().mapToDouble(ZipEntry::getSize).sum() > MAX_XML_BYTES) {
      throw new BadFile(
          "is a workbook that unpacks to more than 1 GiB; save the scan's sheet as CSV");
    }
    Optional<String> variable = habits.find(Habits.VAR);
    Map<String, String> sheets = sheets(path, variable);
    if (variable.filter(sheets::containsKey).isPresent()) {
      contents.markVariableUsed();
    }
    if (sheets.size() > 1 && sheets.values().stream().anyMatch(Workbook::isLarge)) {
      sheets.values().removeIf(text -> !isLarge(text));
      if (sheets.size() == 1) {
        contents.note(
            "read the sheet "
                + BadFile.quote(sheets.keySet().iterator().next())
                + "; --var chooses another");
      }
    }
    for (Map.Entry<String, String> sheet : sheets.entrySet()) {
      if (sheets.size() == 1) {
        TextArrays.scan(sheet.getValue(), habits, contents);
      } else if (!addMatrix(sheet.getKey(), sheet.getValue(), habits, contents)) {
        throw new BadFile(
            "has several sheets; choose one with --var NAME: "
                + sheets.keySet().stream()
                    .limit(20)
                    .map(BadFile::quote)
                    .collect(Collectors.joining(", ")));
      }
    }
  }

  private static boolean isLarge(String text) {
    return text.lines()
            .filter(
                line ->
                    Stream.of(line.split("\t", -1))
                            .filter(cell -> cell.matches("[-+.]{0,2}\\d.*"))
                            .count()
                        > 1)
            .limit(FEW_ROWS + 1)
            .count()
        > FEW_ROWS;
  }

  /** Sheets of matrices are arrays under the sheets' names, so that u and v may each have one. */
  private static boolean addMatrix(String name, String text, Settings habits, Contents contents)
      throws IOException {
    try (Contents own = new Contents()) {
      TextArrays.scan(text, habits, own);
      if (PointTable.of(own).isPresent()) {
        return false;
      }
      contents.add(
          own.choose(null).named(name).checkedBy(() -> own.notes().forEach(contents::note)));
      return true;
    } catch (BadFile unreadable) {
      // Once the user names this sheet, its own message is shown.
      return false;
    }
  }

  /** The sheet that the user named, or else all visible ones that are not empty. */
  private static Map<String, String> sheets(Path path, Optional<String> variable)
      throws IOException {
    try (ReadableWorkbook book = new ReadableWorkbook(path.toFile())) {
      List<Sheet> chosen =
          variable
              .flatMap(book::findSheet)
              .map(List::of)
              .orElseGet(
                  () ->
                      book.getSheets()
                          .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                          .toList());
      Map<String, String> texts = new LinkedHashMap<>();
      long room = TextArrays.MAX_BYTES;
      for (Sheet sheet : chosen) {
        String text = SheetText.of(sheet, room);
        room -= text.length();
        if (!text.isBlank()) {
          texts.put(sheet.getName(), text);
        }
      }
      return texts;
    }
  }
}
