package org.palpate.runtime.platform;

import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.osgi.framework.Version;
import org.palpate.study.Origin;

/** What a file in a folder of plugins turned out to be. */
sealed interface JarFound {
  Path file();

  /**
   * A whole OSGi bundle, which may yet fail to start.
   *
   * @param hasCode whether it holds any class
   */
  record Whole(Path file, Origin origin, FileTime modified, boolean hasCode) implements JarFound {
    String name() {
      return origin.bundle();
    }

    Version version() {
      return Version.parseVersion(origin.version());
    }
  }

  /** Anything else; the problem is a clause that follows the file's name. */
  record Refused(Path file, String problem) implements JarFound {}
}
