package org.palpate.api;

import java.nio.file.Path;
import java.util.List;

/** What every service has in common: a name for study files, and declared settings. */
public interface Extension {
  /** The name that a study gives as {@code type}, such as {@code circular-inclusion}. */
  String type();

  /** One line on what it does. */
  String description();

  /** The keys that a study may give beside {@code type}. */
  List<Setting<?>> settings();

  /**
   * Files that the results depend on though no setting names them, such as a deck's includes. When
   * one of them changes, the study counts as changed.
   */
  default List<Path> furtherFiles(Settings settings) {
    return List.of();
  }
}
