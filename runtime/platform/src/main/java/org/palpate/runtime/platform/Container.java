package org.palpate.runtime.platform;

import com.fasterxml.jackson.databind.type.TypeFactory;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.palpate.api.ArrayFiles;
import org.palpate.formats.Formats;
import org.palpate.formats.ScratchFolder;
import org.slf4j.LoggerFactory;

/** Felix: installs, starts and uninstalls bundles. One thread at a time uses it. */
final class Container implements Closeable {
  private static final int SECONDS_TO_START = 20;

  private final ScratchFolder cache = new ScratchFolder();
  private final Path storage = cache.fresh();
  private final Visibility visibility = new Visibility();
  private final Set<Bundle> installed = new LinkedHashSet<>();
  private final Felix felix;
  private long installations;

  Container() throws IOException {
    felix =
        new Felix(
            Map.of(
                Constants.FRAMEWORK_STORAGE,
                storage.toString(),
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                SharedPackages.exports(),
                Constants.FRAMEWORK_BSNVERSION,
                Constants.FRAMEWORK_BSNVERSION_MULTIPLE,
                "felix.service.urlhandlers",
                "false",
                "felix.log.level",
                "0",
                "ds.log.enabled",
                "false"));
    try {
      felix.start();
    } catch (BundleException e) {
      close();
      throw new IOException("Felix did not start in " + storage + ": " + e.getMessage(), e);
    }
    felix.getBundleContext().registerService(ArrayFiles.class, new Formats(), null);
    visibility.enforceIn(felix.getBundleContext());
  }

  /** Starts a plugin, which may use these others. One that fails leaves nothing behind. */
  Plugin load(JarFound.Whole jar, Collection<Bundle> others)
      throws IOException, UnusableJarException {
    Bundle bundle = install(jar);
    visibility.restrict(bundle, others);
    try {
      return start(bundle, jar);
    } catch (UnusableJarException e) {
      uninstall(bundle);
      throw e;
    }
  }

  /** Copies the jar into Felix, so that nothing that happens to the file matters any more. */
  Bundle install(JarFound.Whole jar) throws IOException, UnusableJarException {
    try (DigestInputStream in = JarInspection.open(jar.file())) {
      Bundle bundle = felix.getBundleContext().installBundle("palpate:" + ++installations, in);
      installed.add(bundle);
      if (JarInspection.digest(in).equals(jar.origin().sha256())) {
        return bundle;
      }
      uninstall(bundle);
      throw UnusableJarException.unreadable("it changed while it was being loaded");
    } catch (IOException | BundleException e) {
      if (cache.isFull()) {
        throw new IOException("cannot write " + storage + ": no space is left there", e);
      }
      throw e instanceof BundleException && !(e.getCause() instanceof IOException)
          ? UnusableJarException.faulty("its manifest is faulty: " + e.getMessage())
          : UnusableJarException.unreadable("it changed while it was being loaded");
    }
  }

  /** A plugin's code runs on a thread of its own, which may hang, and takes its thread locals. */
  Plugin start(Bundle bundle, JarFound.Whole jar) throws IOException, UnusableJarException {
    FutureTask<Plugin> starting =
        new FutureTask<>(new Activation(felix.getBundleContext(), bundle, jar)::start);
    Thread thread = new Thread(starting, "palpate-plugin-start");
    thread.setDaemon(true);
    thread.start();
    try {
      return starting.get(SECONDS_TO_START, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof UnusableJarException unusable
          ? unusable
          : UnusableJarException.faulty("it failed to start: " + e.getCause());
    } catch (TimeoutException e) {
      // Uninstalling would wait for the same code, so the bundle stays, seen by no other.
      installed.remove(bundle);
      thread.interrupt();
      throw UnusableJarException.faulty(
          "it did not start within %d s. Slow work belongs in configure, not in a constructor"
              .formatted(SECONDS_TO_START));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("stopped while loading " + jar.file(), e);
    }
  }

  /** Uninstalls every bundle that these do not need. */
  void keepOnly(Collection<Bundle> inUse) {
    Set<Bundle> needed = Plugin.closure(inUse);
    installed.stream()
        .filter(bundle -> !needed.contains(bundle))
        // A plugin goes before the ones that it uses, which were all loaded earlier.
        .sorted(Comparator.comparingLong(Bundle::getBundleId).reversed())
        .toList()
        .forEach(this::uninstall);
  }

  private void uninstall(Bundle bundle) {
    if (!installed.remove(bundle)) {
      return;
    }
    // A cancelled job gives back its lease with the interrupt still set.
    boolean interrupted = Thread.interrupted();
    try {
      bundle.uninstall();
    } catch (BundleException e) {
      LoggerFactory.getLogger(Container.class).info("cannot uninstall {}", bundle, e);
    } finally {
      visibility.forget(bundle);
      // Every ObjectMapper shares this cache, so it holds the classes that plugins have mapped.
      TypeFactory.defaultInstance().clearCache();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (cache) {
      felix.stop();
      felix.waitForStop(5000);
    } catch (BundleException e) {
      throw new IOException("Felix did not stop", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
