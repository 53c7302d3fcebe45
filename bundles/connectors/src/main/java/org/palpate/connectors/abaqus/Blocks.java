package org.palpate.connectors.abaqus;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Groups cards that belong together: a material with its behaviours, a section with its options.
 */
final class Blocks {
  private static final Pattern BEHAVIOUR =
      Pattern.compile(
          "(ANISOTROPICHYPER|HYPER|HYPO|VISCO|POROUS)?ELASTIC|HYPERFOAM|LOWDENSITYFOAM|DENSITY"
              + "|DAMPING|EXPANSION|CONDUCTIVITY|SPECIFICHEAT|LATENTHEAT|HEATGENERATION"
              + "|INELASTICHEATFRACTION|PLASTIC|.*PLASTICITY|.*HARDENING|RATEDEPENDENT|POTENTIAL"
              + "|CREEP|SWELLING|MOISTURESWELLING|RATIOS|VISCOUS|VISCOSITY|TRS|HYSTERESIS"
              + "|MULLINSEFFECT|NONLINEARVISCOELASTIC.*|VISCOELASTIC.*|.*TESTDATA|USERMATERIAL"
              + "|DEPVAR|USERDEFINEDFIELD|USEROUTPUTVARIABLES|PERMEABILITY|POROUSBULKMODULI"
              + "|SORPTION|GEL|DIFFUSIVITY|SOLUBILITY|DAMAGE.*|FAILSTRESS|FAILSTRAIN|NOTENSION"
              + "|NOCOMPRESSION|DRUCKERPRAGER.*|MOHRCOULOMB|CRUSHABLEFOAM|CONCRETE.*"
              + "|SUPERELASTIC|ACOUSTICMEDIUM|DIELECTRIC|PIEZOELECTRIC|ELECTRICALCONDUCTIVITY");
  private static final Pattern AFTER_MATERIAL =
      Pattern.compile(
          "MATERIAL|STEP|BOUNDARY|INITIALCONDITIONS|AMPLITUDE|TIMEPOINTS|.*SECTION.*|SURFACE.*"
              + "|CONTACT.*|TIE|EQUATION|MPC|RIGIDBODY|.*COUPLING|TRANSFORM|ORIENTATION|PART"
              + "|ASSEMBLY|NODE|ELEMENT|NSET|ELSET|NGEN|NFILL|ELGEN|PHYSICALCONSTANTS|RESTART"
              + "|PARAMETER.*|PREPRINT|HEADING|FILEFORMAT|FILTER|CONNECTOR.*|DISTRIBUTION.*|SPRING"
              + "|DASHPOT|MASS|FOUNDATION|EMBEDDEDELEMENT|CONSTRAINTCONTROLS|FLUID(BEHAVIOR|CAVITY)");

  private Blocks() {}

  /** The cards in order; most blocks are a single card. */
  static List<List<Card>> of(List<Card> cards) {
    List<List<Card>> blocks = new ArrayList<>();
    List<Card> block = new ArrayList<>();
    for (Card card : cards) {
      if (block.isEmpty() || !joins(block.get(0), card)) {
        requireClearEnd(block, card);
        block = new ArrayList<>();
        blocks.add(block);
      }
      block.add(card);
    }
    return blocks;
  }

  static boolean isBehaviour(String keyword) {
    return BEHAVIOUR.matcher(keyword).matches();
  }

  static boolean isSection(Card card) {
    return card.has("ELSET") && card.has("MATERIAL");
  }

  static boolean isFieldMaterial(List<Card> block) {
    return block.get(0).is("MATERIAL")
        && block.stream().anyMatch(card -> Placeholders.fieldIn(card).isPresent());
  }

  private static boolean joins(Card head, Card card) {
    return head.is("MATERIAL")
        ? isBehaviour(card.keyword())
        : isSection(head)
            && card.is("HOURGLASSSTIFFNESS", "TRANSVERSESHEARSTIFFNESS", "REBARLAYER");
  }

  /** A behaviour that was missed would reach only the last copy of its material. */
  private static void requireClearEnd(List<Card> block, Card next) {
    if (!block.isEmpty()
        && !AFTER_MATERIAL.matcher(next.keyword()).matches()
        && isFieldMaterial(block)) {
      throw next.line()
          .invalid(
              ("Palpate does not know %s as a behaviour of the material %s; if it is none, move it"
                      + " before the material")
                  .formatted(next.title(), block.get(0).name("NAME")));
    }
  }
}
