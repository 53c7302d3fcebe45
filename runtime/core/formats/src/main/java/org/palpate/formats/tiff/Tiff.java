package org.palpate.formats.tiff;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Encoding;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.BlockStream;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.RandomFile;

/** TIFF images and stacks, in the shapes that tifffile gives them. */
public final class Tiff {
  private static final int MAX_PAGES = 1 << 20;
  private static final Pattern SHAPED = Pattern.compile("\"shape\":\\s*\\[([\\d, ]{1,200})\\]");

  private final RandomFile file;
  private final ByteOrder order;
  private final int word;

  private Tiff(RandomFile file) throws IOException {
    this.file = file;
    boolean little = file.read(0, 1, ByteOrder.BIG_ENDIAN).get() == 'I';
    order = little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    word = file.read(2, 2, order).getShort() == 42 ? 4 : 8;
  }

  public static boolean matches(String head) {
    return Stream.of("II*\0", "MM\0*", "II+\0", "MM\0+").anyMatch(head::startsWith);
  }

  public static void scan(RandomFile file, Contents contents) throws IOException {
    Tiff tiff = new Tiff(file);
    Map<TiffPage.Form, List<Long>> series = tiff.series();
    int number = 0;
    for (List<Long> pages : series.values()) {
      tiff.add(series.size() == 1 ? "" : "series" + ++number, pages, contents);
    }
  }

  /** Where the directories of each form's pages start; thumbnails are left out. */
  private Map<TiffPage.Form, List<Long>> series() throws IOException {
    Map<TiffPage.Form, List<Long>> series = new LinkedHashMap<>();
    Set<Long> seen = new HashSet<>();
    long at = TiffTags.unsigned(file.read(word, word, order), 0, word);
    while (at != 0) {
      if (!seen.add(at)) {
        throw BadFile.damaged("its TIFF pages run in a loop");
      }
      if (seen.size() > MAX_PAGES) {
        throw new BadFile("has more than " + MAX_PAGES + " pages; save it as a .npy stack");
      }
      TiffTags tags = tags(at);
      if ((tags.get(TiffTags.SUBFILE, 0) & 1) == 0) {
        series.computeIfAbsent(new TiffPage(file, tags).form, form -> new ArrayList<>()).add(at);
      }
      at = tags.next();
    }
    return series;
  }

  private TiffTags tags(long at) throws IOException {
    return new TiffTags(file, order, word, at);
  }

  private void add(String name, List<Long> pages, Contents contents) throws IOException {
    TiffTags tags = tags(pages.get(0));
    TiffPage first = new TiffPage(file, tags);
    TiffPage.Form form = first.form;
    String description = tags.text(TiffTags.DESCRIPTION);
    boolean fromImageJ = description.startsWith("ImageJ=");
    if (first.isColour(fromImageJ)) {
      contents.skip(name, "a colour picture (save the measured values as a grey or float image)");
      return;
    }
    // Past 4 GB, ImageJ writes one directory and all images after each other.
    int count = Math.max(pages.size(), fromImageJ ? number(description, "images") : 1);
    boolean plain = tags.get(TiffTags.COMPRESSION, 1) == 1;
    boolean run = count > pages.size();
    if (run && (!plain || pages.size() > 1)) {
      throw new BadFile("is truncated: it has %s of %s pages".formatted(pages.size(), count));
    }
    int[] shape = shape(description, count, form.shape());
    Shapes.requireBytes(
        shape, form.sampleBytes(), file.size() * (plain ? 1 : TiffCodecs.MAX_RATIO));
    Bytes bytes = run ? file.after(tags.get(TiffTags.STRIP_OFFSETS, 0)) : pixels(pages, form);
    Encoding encoding = new Encoding(form.type(), order);
    StoredArray array =
        new StoredArray(
            name,
            shape,
            form.type(),
            form.complex(),
            StoredArray.Layout.rows(count > 1),
            (part, from) -> (form.complex() ? encoding.part(part) : encoding).decode(bytes, from));
    contents.add(new TiffCalibration(tags, description, contents::note).applyTo(array, form));
  }

  private Bytes pixels(List<Long> pages, TiffPage.Form form) {
    long pageBytes = Shapes.size(form.shape()) * form.sampleBytes();
    return offset -> {
      Iterator<Long> rest = pages.listIterator((int) (offset / pageBytes));
      InputStream in =
          new BlockStream() {
            @Override
            protected byte[] next() throws IOException {
              return rest.hasNext() ? new TiffPage(file, tags(rest.next())).read() : new byte[0];
            }
          };
      in.skipNBytes(offset % pageBytes);
      return in;
    };
  }

  /** The description may say how the pages fold into more axes. */
  private static int[] shape(String description, int pages, int[] page) throws BadFile {
    int[] flat = claimed(pages == 1 ? page : Shapes.prepend(pages, page));
    Matcher shaped = SHAPED.matcher(description);
    int[] stated;
    if (shaped.find()) {
      stated =
          Pattern.compile("\\d{1,9}")
              .matcher(shaped.group(1))
              .results()
              .mapToInt(n -> Integer.parseInt(n.group()))
              .toArray();
    } else {
      IntStream outer =
          Stream.of("frames", "slices", "channels").mapToInt(key -> number(description, key));
      stated = IntStream.concat(outer.filter(n -> n > 1), Arrays.stream(page)).toArray();
    }
    return Shapes.size(claimed(stated)) == Shapes.size(flat) ? stated : flat;
  }

  private static int[] claimed(int[] shape) throws BadFile {
    return Shapes.claimed(Arrays.stream(shape).asLongStream().toArray());
  }

  private static int number(String description, String key) {
    Matcher found = Pattern.compile("(?m)^" + key + "=(\\d{1,9})$").matcher(description);
    return found.find() ? Integer.parseInt(found.group(1)) : 1;
  }
}
