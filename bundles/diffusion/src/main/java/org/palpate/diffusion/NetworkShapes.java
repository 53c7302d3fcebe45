package org.palpate.diffusion;

/**
 * What a recipe feeds a network and wants from it. The scan need not share the field's grid.
 *
 * @param scan the encoder's input
 * @param field the denoiser's input
 * @param estimateChannels how many maps the encoder gives on the field's grid
 * @param outputChannels how many maps the denoiser gives on the field's grid
 * @param scoreOnly the recipe ignores the encoder's estimate, and works whether or not the denoiser
 *     looks at σ
 */
public record NetworkShapes(
    TensorShape scan,
    TensorShape field,
    int estimateChannels,
    int outputChannels,
    boolean scoreOnly) {}
