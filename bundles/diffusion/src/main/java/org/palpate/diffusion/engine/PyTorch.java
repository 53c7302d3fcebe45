package org.palpate.diffusion.engine;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import ai.djl.util.Utils;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts DJL's PyTorch engine, offline, and holds the few calls that DJL's own API lacks. */
public final class PyTorch {
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  // Small networks run best on a few independent threads. Further cores go inside the operators.
  private static final int THREADS_PER_OPERATOR = (CORES + 3) / 4;
  static final int NETWORK_THREADS = CORES / THREADS_PER_OPERATOR;

  private static final Pattern OLD_SYSTEM_LIBRARY =
      Pattern.compile("version .(GLIBC|GLIBCXX|CXXABI)_[\\d.]+. not found");

  private static @Nullable Engine engine;

  private PyTorch() {}

  /** Keeps DJL from contacting any host. Call it before anything can touch DJL. */
  public static void stayOffline() {
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
  }

  /** The engine, started on first use. */
  public static synchronized Engine engine() {
    if (engine == null) {
      stayOffline();
      System.setProperty("ai.djl.pytorch.num_threads", Integer.toString(THREADS_PER_OPERATOR));
      Thread thread = Thread.currentThread();
      ClassLoader caller = thread.getContextClassLoader();
      // DJL finds its engine through the context class loader, which may be a bundle's.
      thread.setContextClassLoader(PyTorch.class.getClassLoader());
      try {
        engine = Engine.getEngine("PyTorch");
        warnOfUnusedCuda(engine);
      } catch (EngineException e) {
        // No InputException: a worker would refuse a sound scan for its machine's fault.
        throw new UncheckedIOException(new IOException(whyItCannotStart(e), e));
      } finally {
        thread.setContextClassLoader(caller);
      }
    }
    return engine;
  }

  private static void warnOfUnusedCuda(Engine started) {
    if (started.getGpuCount() == 0
        && NativeLibrary.installed().stream().anyMatch(NativeLibrary::needsCuda)) {
      System.getLogger(PyTorch.class.getName())
          .log(
              System.Logger.Level.WARNING,
              "this Palpate was built for CUDA, but found no GPU that it can use, so it runs on the processor. A GPU needs NVIDIA's driver and the CUDA toolkit, 12.4 or a later 12, with libcudart on the library path");
    }
  }

  static String whyItCannotStart(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (OLD_SYSTEM_LIBRARY.matcher(String.valueOf(root.getMessage())).find()) {
      return "PyTorch cannot start, since this system's C library is too old. It needs glibc 2.29 and the libstdc++ of GCC 9, as in RHEL 9, Debian 11 or Ubuntu 20.04. On an older system, such as RHEL 8, run Palpate in a container; see docs/reference/install.md. The system said: "
          + root.getMessage();
    }
    String advice =
        Stream.of("PYTORCH_LIBRARY_PATH", "PYTORCH_VERSION")
            .filter(name -> !Utils.getEnvOrSystemProperty(name, "").isEmpty())
            .map(name -> name + " asks for another PyTorch than Palpate's own; unset it")
            .findFirst()
            .orElse(
                "It must be built for this platform, and is unpacked to %s, which needs 1 GB and must let programs run; DJL_CACHE_DIR names another folder"
                    .formatted(Utils.getEngineCacheDir()));
    return "PyTorch cannot start (" + root.getMessage() + "). " + advice;
  }

  /** The library versions and the device, for a model's provenance. */
  public static Map<String, String> describe(Device device) {
    // First, since any use of DJL's Engine class starts it.
    String pytorch = engine().getVersion();
    return new TreeMap<>(
        Map.of("djl", Engine.getDjlVersion(), "pytorch", pytorch, "device", device.toString()));
  }

  /** Copies a tensor's values out, with no buffer left for the garbage collector. */
  public static void copy(NDArray tensor, float[] into) {
    tensor.toByteBuffer(true).asFloatBuffer().get(into);
  }

  // OpenMP's thread count and the gradient mode are both kept for each thread.
  static void prepareThread(boolean gradients) {
    JniUtils.setGradMode(gradients);
    if (JniUtils.getNumThreads() != THREADS_PER_OPERATOR) {
      JniUtils.setNumThreads(THREADS_PER_OPERATOR);
    }
  }

  // DJL's GradientCollector allows one backward pass at a time in a JVM; the threads need several.
  static void backward(NDArray loss) {
    JniUtils.backward((PtNDArray) loss, (PtNDArray) loss.onesLike(), false, false);
  }
}
