/** A sum of multiples of variables, and a constant. */
export class Affine {
  readonly terms = new Map<number, number>();

  constructor(public constant = 0) {}

  static of(variable: number, coefficient = 1): Affine {
    return new Affine().addTerm(variable, coefficient);
  }

  static sum(parts: Affine[]): Affine {
    return parts.reduce((sum, part) => sum.add(part), new Affine());
  }

  /** Changes this sum. */
  addTerm(variable: number, coefficient: number): this {
    const total = (this.terms.get(variable) ?? 0) + coefficient;
    if (total === 0) this.terms.delete(variable);
    else this.terms.set(variable, total);
    return this;
  }

  /** Changes this sum. */
  add(other: Affine, factor = 1): this {
    for (const [variable, coefficient] of other.terms) this.addTerm(variable, factor * coefficient);
    this.constant += factor * other.constant;
    return this;
  }

  times(factor: number): Affine {
    return new Affine().add(this, factor);
  }

  minus(other: Affine): Affine {
    return this.times(1).add(other, -1);
  }
}
