import {
  type AnyLLM,
  Assistant,
  type Message,
  type RunInput,
  type Runnable,
  type Schema,
  type Tool,
  type ToolFunction,
} from "@topica/core";
import { modelProblems } from "../definition/model.ts";
import { PatternBuilder } from "../definition/pattern-builder.ts";
import {
  countProblems,
  optionProblems,
  quote,
  repeated,
  standardSchemaProblems,
  unless,
} from "../definition/problems.ts";
import { type Route, type RouteOptions, routeOptionProblems } from "./route.ts";
import { routerNodes } from "./router-nodes.ts";

interface RouterSettings {
  readonly input: Schema;
  readonly routes: readonly Route[];
  readonly fallback: Route;
  readonly models: readonly { readonly llm: AnyLLM; readonly voters: number }[];
}

type Child<Value, Input, Output> = Runnable<Input, Output> &
  ([Value] extends [RunInput<Input> | Input] ? unknown : "This assistant's input does not fit the router's.");

type Handler<Value, Input, Output> = ToolFunction<Value, Output> | Tool<Value, Output> | Child<Value, Input, Output>;

const MAX_VOTERS = 100;

/**
 * Hands each input to one of its routes, chosen by rules or by the votes of models.
 *
 * @example
 * import { textOf } from "topica";
 * import { type ReActAgent, Router } from "topica/patterns";
 *
 * declare const billing: ReActAgent;
 * declare const general: ReActAgent;
 *
 * const router = Router.builder()
 *   .name("front-desk")
 *   .route("billing", { when: (messages) => /invoice|refund/i.test(textOf(messages)) }, billing)
 *   .default("general", general)
 *   .build();
 */
export class Router<Input = Message[], Output = unknown> extends Assistant<Input, Output> {
  static override builder(): RouterBuilder {
    return new RouterBuilder();
  }
}

/** Builds a `Router`. `Input` is what callers pass, and `Value` what rules and routes receive. */
export class RouterBuilder<
  Input = Message[],
  Value = Message[],
  Output = never,
> extends PatternBuilder<RouterSettings> {
  /** Takes a typed input in place of messages. Call it before the routes. */
  input<Parsed, Given>(schema: Schema<Parsed, Given>): RouterBuilder<Given, Parsed, Output> {
    return this.retyped({ input: schema });
  }

  /** Adds a route, handled by a function, a model or other tool, or an assistant. It is a node of the same name. */
  route<Gives, Takes = Value>(
    name: string,
    options: RouteOptions<Value>,
    handler: Handler<Value, Takes, Gives>,
  ): RouterBuilder<Input, Value, Output | Gives> {
    const description = options?.description ?? (handler as Partial<Runnable> | undefined)?.description;
    const routes = [...(this.settings.routes ?? []), { ...options, name, description, handler } as Route];
    return this.retyped({ routes }, routeOptionProblems(name, options, ["when"]));
  }

  /** The route for an input that no rule matches and no vote decides. */
  default<Gives, Takes = Value>(
    name: string,
    handler: Handler<Value, Takes, Gives>,
    options: Omit<RouteOptions<Value>, "when"> = {},
  ): RouterBuilder<Input, Value, Output | Gives> {
    return this.retyped({ fallback: { ...options, name, handler } as Route }, routeOptionProblems(name, options, []));
  }

  /** Adds a model that votes `voters` times in parallel (default 1). Call it again to add another model. */
  llm(llm: Tool<never>, options: { readonly voters?: number } = {}): this {
    const models = [...(this.settings.models ?? []), { llm: llm as AnyLLM, voters: options?.voters ?? 1 }];
    return this.retyped({ models }, optionProblems(".llm(…)", options, ["voters"]));
  }

  override build(): Router<Input, Output> {
    const { input, routes = [], fallback, models = [] } = this.settings;
    const all = fallback ? [...routes, fallback] : routes;
    const problems = [
      ...standardSchemaProblems("Its input", input),
      ...unless(routes.length > 0, "It has no route. Add .route(name, { when or description }, handler)."),
      ...unless(fallback, "It has no default route. Add .default(name, handler)."),
      ...repeated(all.map((route) => route.name)).map((each) => `Two routes are named ${quote(each)}. Rename one.`),
      ...all.flatMap((route) => unless(route.handler, `Route ${quote(route.name)} has no handler.`)),
      ...routes.flatMap((route) => routeProblems(route, models.length > 0)),
      ...models.flatMap(({ llm, voters }) => [...modelProblems("A voter", llm), ...countProblems("voters", voters)]),
      ...unless(
        !(models.reduce((sum, { voters }) => sum + voters, 0) > MAX_VOTERS),
        `It may have at most ${MAX_VOTERS} voters.`,
      ),
      ...unless(
        models.length === 0 || routes.some((route) => route.description),
        "Its model has nothing to choose from. Give a route a description.",
      ),
    ];
    const seats = () => models.flatMap(({ llm, voters }) => Array.from({ length: voters }, () => llm));
    return new Router(
      this.assemble("Router", problems, () =>
        routerNodes({ input, routes, fallback: fallback as Route, voters: seats() }),
      ),
    );
  }
}

function routeProblems({ name, when, description }: Route, hasVoters: boolean): string[] {
  if (when !== undefined)
    return unless(typeof when === "function", `The rule of route ${quote(name)} must be a function.`);
  const fix = description
    ? "Add .llm(…) to choose by its description, or give it a rule"
    : "Give it a description for a model, or a rule";
  return unless(description && hasVoters, `Route ${quote(name)} can never be chosen. ${fix} in { when }.`);
}
