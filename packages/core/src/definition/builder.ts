/**
 * The base class of all builders. Builders are immutable: each call returns a new one, so a partial one can be shared.
 */
export abstract class Builder<Settings> {
  protected readonly settings: Partial<Settings> = {};

  /** Returns a copy of this builder with these settings changed. */
  protected with(changes: Partial<Settings>): this {
    const copy: this = Object.create(Object.getPrototypeOf(this));
    return Object.assign(copy, this, { settings: { ...this.settings, ...changes } });
  }
}
