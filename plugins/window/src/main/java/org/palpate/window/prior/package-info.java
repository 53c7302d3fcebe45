/** The prior {@code bodies}: stiff and soft bodies of many shapes in a nearly even background. */
@NullMarked
package org.palpate.window.prior;

import org.jspecify.annotations.NullMarked;
