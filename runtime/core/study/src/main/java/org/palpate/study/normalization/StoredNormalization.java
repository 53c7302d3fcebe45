package org.palpate.study.normalization;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.palpate.api.FieldSpec;
import org.palpate.diagnostics.screen.ScanScreen;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Recipe;
import org.palpate.study.encoding.FieldScale;
import org.palpate.study.encoding.ScanAxes;
import org.palpate.study.encoding.ScanInvariance;
import org.palpate.study.encoding.ScanScale;
import org.palpate.study.encoding.ScanTransforms;
import org.palpate.study.file.Identity;
import org.palpate.study.file.Keys;
import org.palpate.study.store.Archive;
import org.palpate.study.store.Conversions;
import org.palpate.study.store.Format;
import org.palpate.study.store.StoredSpec;

/**
 * The keys of {@code normalization.json}; {@link Normalization} says what they mean. Long vectors
 * lie beside it in the archive.
 *
 * @param screen whether the archive holds the arrays of a screen
 */
record StoredNormalization(
    Map<String, String> identity,
    StoredRecipe recipe,
    Map<String, List<Float>> recipeVectors,
    String inputs,
    List<String> invariantTo,
    double largest,
    StoredScale field,
    @Nullable Paint painting,
    Scan scan,
    boolean axes,
    boolean screen,
    List<Scalar> inferred,
    List<Scalar> known) {
  private static final String ENTRY = "normalization.json";
  private static final Format<StoredNormalization> FORMAT =
      new Format<>("palpate-normalization", 5, StoredNormalization.class)
          .migrating(1, StoredNormalization::fromVersion1)
          .migrating(2, EarlierRecipes::gatherConstants)
          .migrating(3, StoredNormalization::fromVersion3)
          .migrating(
              4,
              document -> {
                document.putArray("inferred");
                document.putArray("known");
              });

  record Paint(StoredScale parameters, Map<String, Double> constants) {}

  record Scalar(
      String name,
      String key,
      String unit,
      double least,
      double greatest,
      boolean inVector,
      StoredScale scale) {

    static Scalar of(ScaledNumber n) {
      return new Scalar(
          n.name(),
          n.key(),
          n.unit(),
          n.least(),
          n.greatest(),
          n.inVector(),
          StoredScale.of(n.scale()));
    }

    ScaledNumber restore() {
      return new ScaledNumber(name, key, unit, least, greatest, inVector, scale.restore());
    }
  }

  record Scan(
      StoredSpec spec,
      List<Double> deviations,
      boolean holes,
      double floor,
      List<StoredScale.StoredTransform> transforms) {}

  private static void fromVersion1(ObjectNode document) {
    Conversions.flattenIdentity(document);
    EarlierRecipes.nameRecipe(document);
    document.put("screen", true).putArray("invariantTo");
  }

  private static void fromVersion3(ObjectNode document) {
    StoredScale.fromVersion3(document.path("field"));
    StoredScale.fromVersion3(document.at("/painting/parameters"));
    if (document.path("scan") instanceof ObjectNode scan) {
      scan.putArray("transforms");
    }
  }

  static Archive write(Normalization normalization, Archive archive) {
    archive.put(ENTRY, FORMAT.encode(of(normalization)));
    new TreeMap<>(normalization.screen().arrays())
        .forEach((name, values) -> archive.put("screen/" + name, values));
    ScanAxes axes = normalization.axes();
    if (axes != null) {
      archive.put("scan-axes", axes.flat()).put("scan-gains", axes.gains());
    }
    if (!normalization.invariance().isNone()) {
      archive.put("scan-template", normalization.invariance().template());
    }
    if (!normalization.numbers().known().isEmpty()) {
      archive.put("known-screen", normalization.numbers().screen().rows());
    }
    return archive.put("scan-mean", normalization.scan().mean());
  }

  static Normalization read(Archive archive, String source) {
    StoredNormalization stored = FORMAT.decode(archive.bytes(ENTRY), source);
    return Format.restoring(
        source,
        () -> {
          Normalization normalization = stored.restore(archive);
          NamedRecipe recipe =
              EarlierRecipes.withBatch(normalization.namedRecipe(), normalization.problem());
          // Constants that lack what Palpate itself reads are refused now, and not at the first
          // scan.
          recipe.tuning();
          return normalization.with(recipe);
        });
  }

  private static StoredNormalization of(Normalization normalization) {
    ParametersToField painting = normalization.parametersToField();
    ScanScale.Numbers scan = normalization.scan().numbers();

    return new StoredNormalization(
        normalization.identity().values(),
        StoredRecipe.of(normalization.namedRecipe()),
        normalization.namedRecipe().constants().vectors(),
        normalization.inputs().name(),
        Conversions.each(List.copyOf(normalization.invariance().kinds()), Keys.Invariance::word),
        normalization.largest(),
        StoredScale.of(normalization.field()),
        painting == null
            ? null
            : new Paint(StoredScale.of(painting.parameters()), painting.constants()),
        new Scan(
            StoredSpec.of(scan.spec()),
            scan.deviations(),
            scan.holes(),
            scan.floor(),
            Conversions.each(scan.transforms().channels(), StoredScale.StoredTransform::of)),
        normalization.axes() != null,
        !normalization.screen().arrays().isEmpty(),
        Conversions.each(normalization.numbers().inferred(), Scalar::of),
        Conversions.each(normalization.numbers().known(), Scalar::of));
  }

  private Normalization restore(Archive archive) {
    FieldSpec y = scan.spec.restore();
    FieldScale x = field.restore();
    ScanTransforms transforms =
        new ScanTransforms(Conversions.each(scan.transforms, StoredScale.StoredTransform::restore));
    ScanScale scale =
        new ScanScale(
            new ScanScale.Numbers(y, scan.deviations, scan.holes, scan.floor, transforms),
            archive.vector("scan-mean"));
    ParametersToField paint =
        painting == null
            ? null
            : new ParametersToField(painting.parameters.restore(), painting.constants);
    ScanAxes scanAxes =
        axes
            ? ScanAxes.restore(
                archive.vector("scan-axes"), archive.vector("scan-gains"), scale.shape().size())
            : null;
    NamedRecipe named = recipe.restore();
    Constants vectors = new Constants(Map.of(), Conversions.values(recipeVectors, List::copyOf));
    return new Normalization(
        new Identity(identity),
        largest,
        x,
        paint,
        scale,
        scanAxes,
        Recipe.Inputs.valueOf(inputs),
        screen
            ? ScanScreen.restore(y, archive.vectors("screen/"), transforms.forScreen(y))
            : ScanScreen.NONE,
        new NamedRecipe(named.name(), named.constants().and(vectors)),
        invariantTo.isEmpty()
            ? ScanInvariance.none(y)
            : new ScanInvariance(
                Conversions.each(invariantTo, Keys.Invariance::named),
                y,
                archive.vector("scan-template")),
        new NumberScales(
            Conversions.each(inferred, Scalar::restore),
            Conversions.each(known, Scalar::restore),
            known.isEmpty() ? KnownScreen.NONE : new KnownScreen(archive.vector("known-screen"))));
  }
}
