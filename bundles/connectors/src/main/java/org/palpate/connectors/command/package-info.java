/** Any executable as a forward model: each draw gets a scratch folder, with files in and out. */
@NullMarked
package org.palpate.connectors.command;

import org.jspecify.annotations.NullMarked;
