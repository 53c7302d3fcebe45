package org.palpate.server;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.palpate.formats.FileNames;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.posterior.Summary;

/** Chooses a free folder in {@code results/} for a scan. */
record ResultPlaces(Home home, boolean keepFolders) {
  Path free(ScanRequest request) {
    Path parent = home.results().resolve(request.model());
    if (keepFolders && !request.folder().isEmpty()) {
      for (String name : request.folder().split("/", -1)) {
        parent = subfolder(parent, name);
      }
    }
    return FileNames.free(parent, ScanToAnswer.nameOf(Path.of(request.name())), "");
  }

  /** The scan {@code a.npy} and the folder {@code a} want one name, but results must not nest. */
  private static Path subfolder(Path parent, String name) {
    Path folder = parent.resolve(name);
    for (int number = 2; isTaken(folder); number++) {
      folder = parent.resolve(name + "-" + number);
    }
    return folder;
  }

  private static boolean isTaken(Path folder) {
    return Files.exists(folder.resolve(Summary.FILE))
        || (Files.exists(folder, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(folder));
  }
}
