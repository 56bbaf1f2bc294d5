/** How much trying is left. One budget can serve several searches. */
export class Budget {
  readonly #attempts: number;
  readonly #isOutOfTime: () => boolean;
  #spent = 0;
  #exhausted = false;

  constructor(attempts: number, isOutOfTime: () => boolean = () => false) {
    this.#attempts = attempts;
    this.#isOutOfTime = isOutOfTime;
  }

  /** Takes one attempt, or refuses. A refusal is final. */
  spend(): boolean {
    this.#exhausted ||= this.#spent >= this.#attempts || this.#isOutOfTime();
    if (this.#exhausted) return false;
    this.#spent++;
    return true;
  }

  /** True once a spend was refused: a search that ends on its last attempt was not cut short. */
  get exhausted(): boolean {
    return this.#exhausted;
  }

  get spent(): number {
    return this.#spent;
  }
}
