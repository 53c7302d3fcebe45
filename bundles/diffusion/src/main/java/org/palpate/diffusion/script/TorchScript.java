package org.palpate.diffusion.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.pytorch.engine.PtNDManager;
import ai.djl.pytorch.engine.PtSymbolBlock;
import ai.djl.pytorch.jni.IValueUtils;
import ai.djl.pytorch.jni.JniUtils;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A function from tensors to one tensor. Gradients flow through it, and several threads may call it
 * at once. It is compiled at its first call and never freed, so keep it in a static field.
 */
public final class TorchScript {
  // Python's pickles of an object of the class Script with no attributes, and of an empty tuple.
  private static final String MODULE = "\u0080\u0002c__torch__\nScript\n)\u0081}b.";
  private static final String NO_CONSTANTS = "\u0080\u0002).";

  private final String source;
  private @Nullable PtSymbolBlock module;

  /**
   * A function that is not yet compiled.
   *
   * @param parameters as in Python; one without a type is a tensor
   * @param body Python statements, in which {@code torch.NAME} is the operator {@code aten::NAME}
   */
  public TorchScript(String parameters, String body) {
    source =
        "class Script(Module):\n  __parameters__ = []\n  def forward(self: __torch__.Script, "
            + parameters
            + ") -> Tensor:\n"
            + body.indent(4);
  }

  /** The result belongs to the first argument's manager, as that of DJL's own operators does. */
  public NDArray apply(NDArray... arguments) {
    NDList unnamed = new NDList();
    for (NDArray each : arguments) {
      // DJL would gather tensors with names such as "norm.gain" into a dictionary.
      unnamed.add(each.getName() == null ? each : each.reshape(each.getShape()));
    }
    PtSymbolBlock compiled = compiled(arguments[0].getManager().getEngine());
    // The optimizer has no kernels to fuse with, and would profile each new shape. Each thread has
    // its own switch.
    JniUtils.setGraphExecutorOptimize(false);
    // The flag for training leaves the thread's gradient mode as it is.
    NDArray result = IValueUtils.forward(compiled, unnamed, true).head();
    result.attach(arguments[0].getManager());
    return result;
  }

  private synchronized PtSymbolBlock compiled(Engine engine) {
    if (module == null) {
      PtNDManager manager = (PtNDManager) engine.newBaseManager(Device.cpu());
      try {
        module = JniUtils.loadModule(manager, new ByteArrayInputStream(archive()), false, false);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return module;
  }

  /** What {@code torch.jit.save} would write, since DJL can load a module but not compile one. */
  private byte[] archive() throws IOException {
    Map<String, String> files =
        Map.of(
            "version", "10\n",
            "data.pkl", MODULE,
            "constants.pkl", NO_CONSTANTS,
            "code/__torch__.py", source);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry("script/" + file.getKey()));
        zip.write(file.getValue().getBytes(ISO_8859_1));
      }
    }
    return bytes.toByteArray();
  }
}
