/**
 * The {@code palpate:} Camel component, and the routes that the command line runs. Register a
 * {@link org.palpate.routes.PalpateComponent} under the name {@code palpate};
 * docs/extending/routes.md lists the endpoints.
 */
@NullMarked
package org.palpate.routes;

import org.jspecify.annotations.NullMarked;
