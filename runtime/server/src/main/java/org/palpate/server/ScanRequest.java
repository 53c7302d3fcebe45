package org.palpate.server;

import java.util.Map;
import org.palpate.queues.ModelStore;
import org.palpate.study.store.Format;

/**
 * What a scan's job was asked to do; it is stored as {@code job.json}.
 *
 * @param folder the scan's subfolder in the model's inbox, or empty
 * @param modelId in the server's {@link ModelStore}
 * @param recipe empty for a job of release 0.1, whose recipes were built in
 * @param options flags of {@code sample}; a file is named relative to the scan
 */
record ScanRequest(
    String model,
    String folder,
    String name,
    String modelId,
    String architecture,
    String recipe,
    String prior,
    long submitted,
    Map<String, String> options) {
  static final Format<ScanRequest> FORMAT =
      new Format<>("palpate-job", 2, ScanRequest.class)
          .storedAs(Stored.class, Stored::of, Stored::restore)
          .migrating(
              1, document -> document.put("folder", "").put("recipe", "").putObject("options"));

  /** The keys of {@code job.json}. */
  record Stored(
      String model,
      String folder,
      String name,
      String modelId,
      String architecture,
      String recipe,
      String prior,
      long submitted,
      Map<String, String> options) {
    static Stored of(ScanRequest r) {
      return new Stored(
          r.model,
          r.folder,
          r.name,
          r.modelId,
          r.architecture,
          r.recipe,
          r.prior,
          r.submitted,
          r.options);
    }

    ScanRequest restore() {
      return new ScanRequest(
          model, folder, name, modelId, architecture, recipe, prior, submitted, options);
    }
  }

  /** A name below a folder that may be empty. */
  static String path(String folder, String name) {
    return folder.isEmpty() ? name : folder + "/" + name;
  }

  /** The job in a user's words. */
  String title() {
    return model + "/" + path(folder, name);
  }
}
