package org.palpate.diffusion.recipe;

import java.util.List;

/** The least and the greatest value of each channel of x, as the network sees it. */
public record Bounds(List<Float> floors, List<Float> ceilings) {}
