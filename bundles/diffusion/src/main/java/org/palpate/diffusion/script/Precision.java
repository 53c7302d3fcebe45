package org.palpate.diffusion.script;

import ai.djl.training.ParameterStore;
import java.util.Locale;

/** The number format of a network's large products. Weights and gradients always have 32 bits. */
public enum Precision {
  FLOAT32,
  BFLOAT16;

  /** A parameter store that asks for a precision. */
  public interface Request {
    Precision precision();
  }

  /** A block that can follow a {@link Request}. All other blocks compute in 32 bits. */
  public interface Mixed {
    /** True if some of its layers compute in bfloat16 when they are asked to. */
    boolean offersBfloat16();
  }

  /** What a store asks for. */
  public static Precision of(ParameterStore store) {
    return store instanceof Request request ? request.precision() : FLOAT32;
  }

  /** The name in a study file and in a model's provenance. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
