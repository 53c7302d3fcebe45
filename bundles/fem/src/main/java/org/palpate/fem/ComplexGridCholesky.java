package org.palpate.fem;

import org.palpate.fem.GridCholesky.Cells;

/**
 * A {@link GridCholesky} for a complex symmetric K, as damped harmonic motion gives.
 *
 * <p>It does not pivot. No pivot can vanish where some complex multiple of K has a definite
 * imaginary part, which damping ensures. Each thread needs its own.
 */
public final class ComplexGridCholesky {
  private final boolean[] fixed;
  private final Assembly real;
  private final Assembly imaginary;
  private final ComplexVector local;
  private boolean factored;

  /**
   * Plans the elimination.
   *
   * @param fixed for each unknown, whether its value is prescribed
   */
  public ComplexGridCholesky(Mesh mesh, int perNode, boolean[] fixed) {
    this.fixed = fixed.clone();
    this.real = new Assembly(mesh, perNode, fixed);
    this.imaginary = new Assembly(mesh, perNode, fixed);
    this.local = ComplexVector.zeros(real.root().largest());
  }

  /**
   * Assembles and factors K from its two parts, in place of the last one.
   *
   * @throws ArithmeticException when a pivot is too small to divide by
   */
  public void factor(Cells realPart, Cells imaginaryPart) {
    factored = false;
    real.couplings().clear();
    imaginary.couplings().clear();
    eliminate(real.root(), imaginary.root(), realPart, imaginaryPart);
    factored = true;
  }

  /**
   * The solution for the last K, with the prescribed values in their places.
   *
   * @param load f; its entries for fixed unknowns are ignored
   * @param prescribed u; its entries for free unknowns are ignored
   */
  public ComplexVector solve(ComplexVector load, ComplexVector prescribed) {
    if (!factored) {
      throw new IllegalStateException("no complex matrix has been factored");
    }
    ComplexVector u = ComplexVector.zeros(fixed.length);
    for (int i = 0; i < fixed.length; i++) {
      ComplexVector given = fixed[i] ? prescribed : load;
      u.real()[i] = given.real()[i];
      u.imaginary()[i] = given.imaginary()[i];
    }
    real.couplings().moveToLoad(1, u.real(), u.real());
    real.couplings().moveToLoad(1, u.imaginary(), u.imaginary());
    imaginary.couplings().moveToLoad(1, u.real(), u.imaginary());
    imaginary.couplings().moveToLoad(-1, u.imaginary(), u.real());
    substituteForward(real.root(), imaginary.root(), u);
    substituteBack(real.root(), imaginary.root(), u);
    return u;
  }

  private void eliminate(Front re, Front im, Cells realPart, Cells imaginaryPart) {
    real.begin(re, realPart);
    imaginary.begin(im, imaginaryPart);
    for (int i = 0; i < re.parts().size(); i++) {
      eliminate(re.parts().get(i), im.parts().get(i), realPart, imaginaryPart);
      Assembly.addPart(re, i, re.parts().get(i).matrix());
      Assembly.addPart(im, i, im.parts().get(i).matrix());
    }
    ComplexDenseCholesky.eliminate(re.matrix(), im.matrix(), re.border());
  }

  private void substituteForward(Front re, Front im, ComplexVector u) {
    for (int i = 0; i < re.parts().size(); i++) {
      substituteForward(re.parts().get(i), im.parts().get(i), u);
    }
    gather(re, u);
    ComplexDenseCholesky.substituteForward(re.matrix(), im.matrix(), re.border(), local);
    scatter(re, u);
  }

  private void substituteBack(Front re, Front im, ComplexVector u) {
    gather(re, u);
    ComplexDenseCholesky.substituteBack(re.matrix(), im.matrix(), re.border(), local);
    scatter(re, u);
    for (int i = 0; i < re.parts().size(); i++) {
      substituteBack(re.parts().get(i), im.parts().get(i), u);
    }
  }

  private void gather(Front front, ComplexVector u) {
    front.gather(u.real(), local.real());
    front.gather(u.imaginary(), local.imaginary());
  }

  private void scatter(Front front, ComplexVector u) {
    front.scatter(local.real(), u.real());
    front.scatter(local.imaginary(), u.imaginary());
  }
}
