package org.palpate.diffusion;

import ai.djl.nn.Block;

/**
 * A conditional network in two parts, so that a scan is encoded once for all samples and steps.
 *
 * <p>Several threads run the blocks at once, each with its own {@code ParameterStore}: read weights
 * through the store, and keep no state (so no batch norm or dropout). Last layers should start at
 * zero. Parameters whose names end in "weight" are trained as matrices, with outputs first. Scale
 * by {@code manager.full(new Shape(), value)}, not by {@code mul(Number)}: DJL frees a Java
 * number's memory before the backward pass reads it.
 *
 * @param encoder [scan] → [estimate, features…], each with the batch as its first axis
 * @param denoiser [noisy field, ln σ of shape (batch, 1), features…] → [output]
 */
public record ScoreNetwork(Block encoder, Block denoiser) {}
