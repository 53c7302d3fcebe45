/**
 * The {@code palpate:} Camel component, and the routes that the command line runs. Camel finds the
 * {@link org.palpate.routes.PalpateComponent} on the class path; docs/extending/routes.md lists the
 * endpoints.
 */
@NullMarked
package org.palpate.routes;

import org.jspecify.annotations.NullMarked;
