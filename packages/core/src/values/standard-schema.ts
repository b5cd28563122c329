import type { ZodType } from "zod";

type PathSegment = PropertyKey | { readonly key: PropertyKey };

interface StandardResult {
  readonly value?: unknown;
  readonly issues?:
    | readonly { readonly message: string; readonly path?: readonly PathSegment[] | undefined }[]
    | undefined;
}

/** A schema of any library that implements Standard Schema and Standard JSON Schema, such as ArkType or valibot. */
export interface StandardSchema<Output = unknown, Input = unknown> {
  readonly "~standard": {
    readonly vendor: string;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
    readonly validate: (value: unknown) => StandardResult | Promise<StandardResult>;
    readonly jsonSchema: { readonly input: (options: { readonly target: "draft-2020-12" }) => Record<string, unknown> };
  };
}

export function isStandardSchema(value: unknown): value is StandardSchema {
  const standard = (Object(value) as Partial<StandardSchema>)["~standard"];
  return typeof standard?.validate === "function" && typeof standard.jsonSchema?.input === "function";
}

export const NEEDS_AWAITING =
  "its schema is asynchronous, which only a function's parameters and a model's output may be";

/** A Standard Schema behind the few members of a zod schema that Topica uses. Core does not load zod to make a real one. */
export function withZodShape({ "~standard": standard }: StandardSchema): ZodType {
  const toResult = ({ value, issues }: StandardResult) => {
    if (!issues) return { success: true, data: value };
    const keyOf = (segment: PathSegment) => (typeof segment === "object" ? segment.key : segment);
    const listed = Array.from(issues, ({ message, path = [] }) => ({ message, path: Array.from(path, keyOf) }));
    return { success: false, error: { issues: listed } };
  };
  return {
    "~standard": standard,
    safeParse(value: unknown) {
      const result = standard.validate(value);
      if (!(result instanceof Promise)) return toResult(result);
      result.catch(() => {});
      throw new Error(NEEDS_AWAITING);
    },
    safeParseAsync: async (value: unknown) => toResult(await standard.validate(value)),
    toJSONSchema: () => standard.jsonSchema.input({ target: "draft-2020-12" }),
  } as unknown as ZodType;
}
