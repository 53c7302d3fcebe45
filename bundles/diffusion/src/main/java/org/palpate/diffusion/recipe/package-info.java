/**
 * The contract for recipes. A recipe is a loss, a schedule of noise levels, a sampler, and the
 * constants that a model stores for them. Palpate supplies the data, the network, the optimizer and
 * the threads.
 *
 * <p>To add one, implement {@link org.palpate.diffusion.recipe.Recipe} as a Declarative Services
 * component, and write its mathematics as {@link org.palpate.diffusion.recipe.Formulas}. {@code
 * palpate new-plugin NAME --kind recipe} starts such a project.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.palpate.diffusion.recipe;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
