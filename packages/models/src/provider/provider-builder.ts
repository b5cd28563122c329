import { type LLM, LLMBuilder, type LLMInput, type LLMOutput } from "@topica/core";
import type { ProviderOptions } from "./provider-options.ts";

/** Settings that may hold a secret live in a closure, where inspecting the builder does not show them. */
type Guarded = { readonly secrets?: () => Partial<ProviderOptions> };

/** The base class of all providers' builders. */
export abstract class ProviderBuilder<Options extends ProviderOptions = ProviderOptions> extends LLMBuilder<
  Options & Guarded
> {
  /** Default: the provider's environment variable. */
  apiKey(apiKey: string | undefined): this {
    return this.guard({ apiKey });
  }

  /** A server other than the provider's own. It needs no key. */
  baseUrl(baseUrl: string | undefined): this {
    return this.guard({ baseUrl });
  }

  /** Headers for every request. */
  headers(headers: Readonly<Record<string, string>>): this {
    return this.guard({ headers: { ...this.options.headers, ...headers } });
  }

  /** A client of the vendor's SDK that you made yourself. It decides the URL, the headers and the credentials. */
  client(client: NonNullable<Options["client"]>): this {
    return this.guard({ client });
  }

  /** `false` asks for the whole answer at once. */
  stream(stream: boolean): this {
    return this.set({ stream });
  }

  /** The most tokens that an answer may have, under whatever name the API has for it. */
  maxTokens(maxTokens: number): this {
    return this.set({ maxTokens });
  }

  /** More fields for the request, named as the vendor's SDK names them. */
  params(params: Readonly<Record<string, unknown>>): this {
    return this.guard({ params: { ...this.options.params, ...params } });
  }

  abstract build(): LLM<LLMInput<this>, LLMOutput<this>>;

  protected get options(): Options {
    const { secrets, ...open } = this.settings;
    return { ...open, ...secrets?.() } as Options;
  }

  private guard(changes: Partial<ProviderOptions>): this {
    const secrets = { ...this.settings.secrets?.(), ...changes };
    return this.set({ secrets: () => secrets });
  }

  private set(changes: Partial<ProviderOptions & Guarded>): this {
    return this.with(changes as Partial<Options & Guarded>);
  }
}
