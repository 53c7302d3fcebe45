package org.palpate.diffusion.engine;

import java.util.List;

/** The name and shape of one of a network's parameters. */
public record WeightSpec(String name, List<Long> shape) {}
