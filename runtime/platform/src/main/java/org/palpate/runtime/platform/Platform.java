package org.palpate.runtime.platform;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.palpate.api.Extension;
import org.palpate.study.Catalog;
import org.palpate.study.Installed;
import org.palpate.study.PluginState;
import org.palpate.study.ReadyModels;
import org.palpate.study.Role;
import org.slf4j.LoggerFactory;

/**
 * The installed services: the built-in bundles, and plugins that come and go. A jar that fails
 * harms no other. Services that are found without a {@link #lease} may stop when their jar changes.
 */
public final class Platform implements Catalog, Closeable {
  private static final int POLL_MILLISECONDS = 200;

  private final Consumer<String> problems;
  private final ReadyModels readyModels;
  private final Container container = new Container();
  private final HeldServices heldServices = new HeldServices(this::tidy);
  private final ScheduledExecutorService watcher =
      Executors.newSingleThreadScheduledExecutor(Platform::daemon);
  // Guards all that follows, and every change to the container. Readers never take it.
  private final ReentrantLock changing = new ReentrantLock();
  private final Map<Path, PluginFolder> folders = new LinkedHashMap<>();
  private final ActivePlugins activePlugins = new ActivePlugins(container);
  private final JarNews jarNews = new JarNews();
  private Consumer<String> news = line -> {};
  private List<String> told = List.of();
  private boolean closed;

  /**
   * Starts Felix.
   *
   * @param home the folder that holds {@code bundles/}, {@code plugins/} and {@code models/}
   * @param pluginFolders further folders of jars, which are read once
   * @param problems hears of each jar or service that cannot be used, when that begins
   */
  public Platform(Path home, List<Path> pluginFolders, Consumer<String> problems)
      throws IOException {
    this.problems = problems;
    try {
      readyModels = ReadyModels.of(home);
      activePlugins.startBuiltIn(new PluginFolder(home.resolve("bundles")).jars());
      add(home.resolve("plugins"));
      for (Path folder : pluginFolders) {
        add(folder);
      }
      reload();
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Loads a folder's jars as they are now, in place of what it held before. */
  public void load(Path folder) throws IOException {
    changing.lock();
    try {
      add(folder);
      reload();
    } finally {
      changing.unlock();
    }
  }

  /** From now on, tells the listener of each jar that comes into service, changes or goes. */
  public void reportJarsTo(Consumer<String> listener) {
    changing.lock();
    try {
      news = listener;
    } finally {
      changing.unlock();
    }
  }

  /** Loads a folder's jars, and from then on follows it. A missing folder is made. */
  public void watch(Path folder) throws IOException {
    changing.lock();
    try {
      if (!Files.exists(folder)) {
        Files.createDirectories(folder);
      }
      PluginFolder watched = add(folder);
      reload();
      // Polling, since file events do not cross network file systems.
      var unused =
          watcher.scheduleWithFixedDelay(
              () -> follow(watched), POLL_MILLISECONDS, POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
    } finally {
      changing.unlock();
    }
  }

  @Override
  public <T extends Extension> List<Installed<T>> all(Role<T> role) {
    return heldServices.current().all(role);
  }

  @Override
  public Lease lease() {
    return heldServices.open();
  }

  @Override
  public long revision() {
    return heldServices.current().revision();
  }

  @Override
  public List<PluginState> plugins() {
    return heldServices.current().plugins();
  }

  @Override
  public ReadyModels readyModels() {
    return readyModels;
  }

  private PluginFolder add(Path path) throws IOException {
    PluginFolder folder = new PluginFolder(path);
    folders.put(path.toRealPath(), folder);
    return folder;
  }

  private void follow(PluginFolder folder) {
    changing.lock();
    try {
      if (!closed && folder.poll()) {
        reload();
      }
      tidy();
    } catch (IOException | RuntimeException e) {
      if (!closed) {
        LoggerFactory.getLogger(Platform.class).debug("cannot follow {}", folder.path(), e);
        String problem = folder.path() + ": changes to its plugins cannot be followed: " + e;
        tell(Stream.concat(told.stream(), Stream.of(problem)).distinct().toList());
      }
    } finally {
      changing.unlock();
    }
  }

  private void reload() throws IOException {
    List<JarFound> jars = folders.values().stream().flatMap(f -> f.jars().stream()).toList();
    List<ActivePlugins.Entry> entries = activePlugins.update(jars);
    heldServices.publish(heldServices.current().next(entries));
    jarNews.since(entries).forEach(news);
    tidy();
    tell(
        heldServices.current().plugins().stream()
            .flatMap(state -> Stream.ofNullable(state.problem()))
            .toList());
  }

  private void tell(List<String> standing) {
    List<String> earlier = told;
    told = standing;
    standing.stream().filter(problem -> !earlier.contains(problem)).forEach(problems);
  }

  /** A job that ends never waits for a jar that is loading: the watcher tidies up after it. */
  private void tidy() {
    if (changing.tryLock()) {
      try {
        if (!closed) {
          heldServices.inUseIfChanged().ifPresent(container::keepOnly);
        }
      } finally {
        changing.unlock();
      }
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "palpate-plugins");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void close() throws IOException {
    watcher.shutdown();
    changing.lock();
    try {
      if (!closed) {
        closed = true;
        container.close();
      }
    } finally {
      changing.unlock();
    }
  }
}
