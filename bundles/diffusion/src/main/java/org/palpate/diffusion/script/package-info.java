/**
 * Functions in TorchScript, for the operators and number formats that DJL's binding lacks. The
 * built-in architectures and recipes use them. Their source is part of a bundle, and never comes
 * from a model file.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.palpate.diffusion.script;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
