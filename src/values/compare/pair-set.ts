/** A set of ordered pairs of objects. */
export class PairSet {
  // Nearly every object has one partner, which then needs no Set of its own.
  private readonly firstPartners = new Map<object, object>();
  private otherPartners: Map<object, Set<object>> | undefined;

  has(left: object, right: object): boolean {
    return this.firstPartners.get(left) === right || !!this.otherPartners?.get(left)?.has(right);
  }

  add(left: object, right: object): void {
    if (this.firstPartners.has(left)) {
      const others = (this.otherPartners ??= new Map());
      others.set(left, (others.get(left) ?? new Set()).add(right));
    } else {
      this.firstPartners.set(left, right);
    }
  }

  delete(left: object, right: object): void {
    if (this.firstPartners.get(left) === right) this.firstPartners.delete(left);
    this.otherPartners?.get(left)?.delete(right);
  }
}
