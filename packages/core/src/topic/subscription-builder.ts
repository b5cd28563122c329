import { refuseDefinition } from "../errors/topica-error.ts";
import { allOf, anyOf, type InputOf, type Source, type Subscription, type ValueOf } from "./subscription.ts";

type Joined<Terms extends unknown[]> = Terms extends [] ? never : Terms extends [infer Only] ? Only : Terms;

/**
 * Builds a subscription with `and` and `or`. `and` binds tighter: `a and b or c` is `anyOf(allOf(a, b), c)`.
 *
 * @example
 * import { SubscriptionBuilder, Topic } from "topica";
 *
 * const a = new Topic({ name: "a" });
 * const b = new Topic({ name: "b" });
 *
 * const both = new SubscriptionBuilder().subscribedTo(a).and().subscribedTo(b).build();
 */
export class SubscriptionBuilder<Earlier = never, Terms extends unknown[] = [], Input = never> {
  private alternatives: readonly (readonly Source[])[] = [[]];
  private expectsTopic = true;

  subscribedTo<S extends Source>(source: S): SubscriptionBuilder<Earlier, [...Terms, ValueOf<S>], Input | InputOf<S>> {
    this.expect(true, "Put .and() or .or() between two calls of .subscribedTo(…).");
    return this.next([...this.alternatives.slice(0, -1), [...(this.alternatives.at(-1) ?? []), source]], false);
  }

  and(): SubscriptionBuilder<Earlier, Terms, Input> {
    this.expect(false, ".and() must follow .subscribedTo(…).");
    return this.next(this.alternatives, true);
  }

  or(): SubscriptionBuilder<Earlier | Joined<Terms>, [], Input> {
    this.expect(false, ".or() must follow .subscribedTo(…).");
    return this.next([...this.alternatives, []], true);
  }

  build(): Subscription<Earlier | Joined<Terms>, Input> {
    this.expect(false, "It must end with .subscribedTo(…).");
    const parts = this.alternatives.map((terms) => (terms.length === 1 ? (terms[0] as Source) : allOf(...terms)));
    return anyOf(...parts) as Subscription<Earlier | Joined<Terms>, Input>;
  }

  private expect(topic: boolean, problem: string): void {
    if (this.expectsTopic !== topic) refuseDefinition("The subscription", [problem]);
  }

  private next<Next>(alternatives: readonly (readonly Source[])[], expectsTopic: boolean): Next {
    return Object.assign(new SubscriptionBuilder(), { alternatives, expectsTopic }) as Next;
  }
}
