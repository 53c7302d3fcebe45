/**
 * The contract for score architectures. A recipe owns the loss, the schedule and the sampler; an
 * architecture only turns shapes into a network, so one can be swapped without the other.
 *
 * <p>To add one, implement {@link org.palpate.diffusion.ScoreArchitecture} as a Declarative
 * Services component. The contract for recipes is {@link org.palpate.diffusion.recipe}. The other
 * sub-packages are Palpate's own and are not visible to plugins.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.palpate.diffusion;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
