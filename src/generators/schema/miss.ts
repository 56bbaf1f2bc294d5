/** A value could not be made, or was turned down. Other draws may do better. */
export class Miss {
  /** `rule` names what was not met, such as `"pattern" at #/properties/code`. */
  constructor(readonly rule: string) {}
}
