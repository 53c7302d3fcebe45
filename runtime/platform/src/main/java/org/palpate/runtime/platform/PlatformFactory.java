package org.palpate.runtime.platform;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.palpate.routes.CatalogFactory;
import org.palpate.study.Catalog;

/** Starts Felix for a {@code palpate:} component that Camel found on the class path. */
public final class PlatformFactory implements CatalogFactory {
  @Override
  public Catalog open(Path installation, List<Path> pluginFolders, Consumer<String> problems)
      throws IOException {
    return new Platform(installation, pluginFolders, problems);
  }
}
