package org.palpate.routes;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.study.Catalog;

/** The folder that Palpate is installed in, which holds {@code lib/} and {@code bundles/}. */
public final class Installation {
  private static final String ADVICE =
      "Give the unpacked archive, or runtime/target/palpate of a checkout, as the component's"
          + " option 'installation' or as -Dpalpate.home";

  private Installation() {}

  /** The system property {@code palpate.home}, or else the folder whose lib/ holds this class. */
  public static Optional<Path> find() {
    return Optional.ofNullable(System.getProperty("palpate.home"))
        .map(Path::of)
        .or(() -> ownJar().map(Path::getParent).map(Path::getParent).filter(Installation::isOne));
  }

  /** Starts the services of the given installation, or of the one that {@link #find} gives. */
  static Catalog open(@Nullable Path given, List<Path> pluginFolders, Consumer<String> problems) {
    Path folder =
        Optional.ofNullable(given)
            .or(Installation::find)
            .orElseThrow(
                () -> new InputException("the palpate component cannot find Palpate. " + ADVICE));
    if (!isOne(folder)) {
      throw new InputException(folder + " is no installation of Palpate. " + ADVICE);
    }
    CatalogFactory factory =
        ServiceLoader.load(CatalogFactory.class, Installation.class.getClassLoader())
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "the palpate component needs org.palpate:palpate-runtime on the class path"));
    try {
      return factory.open(folder, pluginFolders, problems);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isOne(Path folder) {
    // A checkout has a bundles/ too, which holds sources.
    return Files.isDirectory(folder.resolve("bundles")) && !Files.exists(folder.resolve("pom.xml"));
  }

  private static Optional<Path> ownJar() {
    CodeSource source = Installation.class.getProtectionDomain().getCodeSource();
    try {
      return source != null && "file".equals(source.getLocation().getProtocol())
          ? Optional.of(Path.of(source.getLocation().toURI()))
          : Optional.empty();
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }
}
