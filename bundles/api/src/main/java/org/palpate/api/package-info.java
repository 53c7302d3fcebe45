/**
 * The plugin contract.
 *
 * <p>A plugin is a jar with one or more Declarative Services components that implement {@link
 * org.palpate.api.Prior}, {@link org.palpate.api.ForwardModel} or {@link
 * org.palpate.api.NoiseModel}. Each names its {@code type} and declares its {@link
 * org.palpate.api.Setting settings}; Palpate validates a study against that declaration, so {@code
 * configure} sees only values of the right type and range.
 *
 * <pre>
 * &#64;Component
 * public final class Springs implements ForwardModel {
 *   private static final Setting&lt;Double&gt; LOAD =
 *       Setting.number("load", "The stress on every pixel").unit("kPa").orElse(1.0);
 *
 *   public String type() { return "springs"; }
 *   public String description() { return "Each pixel is a spring"; }
 *   public List&lt;Setting&lt;?&gt;&gt; settings() { return List.of(LOAD); }
 *
 *   public Solver configure(Settings settings, FieldSpec x) {
 *     double load = settings.get(LOAD);
 *     FieldSpec y = x.withChannels("strain").withUnit("");
 *     return draw -&gt; Field.generate(y, i -&gt; load / draw.field().get(i));
 *   }
 * }
 * </pre>
 *
 * <p>Arrays are [channel,] row, column, with row 0 at the top. To tell the user something, log it
 * through {@link java.lang.System#getLogger}: warnings reach the terminal, the rest the run's log.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.palpate.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
