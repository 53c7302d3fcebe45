package org.palpate.routes;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.palpate.study.Catalog;

/**
 * Starts the plugins for a component that Camel made by itself. This module does not know Felix, so
 * it finds the implementation with {@link java.util.ServiceLoader}.
 */
public interface CatalogFactory {
  /**
   * Starts the services of an installation. The caller closes the result if it is {@link
   * Closeable}.
   *
   * @param pluginFolders further folders of jars
   * @param problems receives a message for each jar or service that cannot be used
   */
  Catalog open(Path installation, List<Path> pluginFolders, Consumer<String> problems)
      throws IOException;
}
