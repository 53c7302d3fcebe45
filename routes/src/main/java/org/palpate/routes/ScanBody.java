package org.palpate.routes;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.formats.FileNames;
import org.palpate.formats.ScratchFolder;
import org.palpate.formats.WholeFiles;
import org.palpate.study.UnknownTypeException;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.run.Cases;

/** The scan that a message holds or names, as a file. */
final class ScanBody implements Closeable {
  private final Cases.@Nullable Case known;
  private final @Nullable String name;
  private final Path shown;
  private final Path file;
  private @Nullable ScratchFolder scratch;

  ScanBody(Exchange exchange) throws IOException {
    Message message = exchange.getMessage();
    Object body = message.getBody();
    known = body instanceof Cases.Case specimen ? specimen : null;
    name = plainName(message, Headers.NAME);
    String fileName = plainName(message, Headers.FILE_NAME);
    if (body instanceof byte[] || body instanceof InputStream) {
      shown = Path.of(fileName == null ? "scan" : fileName);
      scratch = new ScratchFolder();
      file = scratch.fresh().resolve(shown);
      WholeFiles.write(
          file, Objects.requireNonNull(message.getBody(InputStream.class))::transferTo);
    } else {
      file = known != null ? known.scan() : Messages.file(exchange, "a scan");
      shown = fileName == null ? file : Path.of(fileName);
    }
  }

  Path file() {
    return file;
  }

  /** The name that results and messages use for it. */
  Path shown() {
    return shown;
  }

  Optional<Path> truth() {
    return Optional.ofNullable(known).map(Cases.Case::truth);
  }

  /** The truth of the numbers that are inferred with the field, where it is known. */
  Map<String, Double> trueNumbers() {
    return known == null ? Map.of() : known.inferred();
  }

  /** Its result's folder. A scan that came as bytes never replaces an earlier result. */
  Path result(Supplier<Path> out) {
    if (known != null) {
      return known.result();
    }
    String wanted = name != null ? name : ScanToAnswer.nameOf(shown);
    return scratch == null ? out.get().resolve(wanted) : FileNames.free(out.get(), wanted, "");
  }

  InputException underItsName(InputException refusal) {
    return file.equals(shown) || refusal instanceof UnknownTypeException
        ? refusal
        : new InputException(
            String.valueOf(refusal.getMessage()).replace(file.toString(), shown.toString()),
            refusal);
  }

  private static @Nullable String plainName(Message message, String header) {
    Object name = message.getHeader(header);
    return name == null ? null : FileNames.requirePlain(name.toString(), header);
  }

  @Override
  public void close() throws IOException {
    if (scratch != null) {
      scratch.close();
    }
  }
}
