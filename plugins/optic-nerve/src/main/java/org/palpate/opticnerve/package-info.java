/**
 * The optic nerve head under harmonic shear waves: the prior {@link
 * org.palpate.opticnerve.OpticNerveHead} and the forward model {@link
 * org.palpate.opticnerve.Helmholtz}. Neither needs the other.
 */
@NullMarked
package org.palpate.opticnerve;

import org.jspecify.annotations.NullMarked;
