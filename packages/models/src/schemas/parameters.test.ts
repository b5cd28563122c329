import { llmFunction } from "@topica/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { AI_SDK } from "../servers/ai-sdk-models.fixture.ts";
import { json } from "../servers/model-server.fixture.ts";
import { agent, anthropic, gemini, PROTOCOLS, serve } from "../servers/providers.fixture.ts";
import { checkParameters } from "../servers/schema-rules.fixture.ts";
import { AWKWARD_SCHEMAS } from "./awkward-schemas.fixture.ts";
import { SCHEMA_DIALECTS } from "./dialects.ts";
import { toParameters } from "./parameters.ts";

const { standard } = SCHEMA_DIALECTS;
const functionOf = (parameters, name = "awkward", execute = () => "Done.") =>
  llmFunction({ name, description: "From a server.", parameters, execute });

describe.each([...PROTOCOLS, ...AI_SDK])("$name", (provider) => {
  it.each(Object.entries(AWKWARD_SCHEMAS))("takes parameters with %s", async (_, parameters) => {
    const { model, requests } = await serve(provider, { text: "Hello." });
    expect((await agent(model, { functions: [functionOf(parameters)] }).run("Hi")).text).toBe("Hello.");
    expect(requests).toHaveLength(1);
  });

  it("still validates what the provider was not told to enforce", async () => {
    const calls = [{ id: "a", name: "awkward", arguments: '{"email":".hidden"}' }];
    const { model, sent } = await serve(provider, { calls }, { text: "Sorry." });
    await agent(model, { functions: [functionOf(AWKWARD_SCHEMAS["a lookahead"])] }).run("Hi");
    expect(sent()).toContain("must match pattern");
    expect(sent()).not.toContain("Done.");
  });

  it("sends plain parameters to a server that refuses even the converted ones, and remembers that", async () => {
    const refusal = json(400, provider.wire.error(400, "Invalid schema for function 'awkward': a new rule"));
    const { model, requests, sent } = await serve(provider, refusal, { text: "One." }, { text: "Two." });
    const assistant = agent(model, { functions: [functionOf(AWKWARD_SCHEMAS["a union at the top"])] });
    expect([(await assistant.run("Hi")).text, (await assistant.run("Hi")).text]).toEqual(["One.", "Two."]);
    expect(requests.map((_, at) => /must fit this JSON Schema.*oneOf/.test(sent(at)))).toEqual([false, true, true]);
  });

  it("asks by instruction where the server refuses the output schema", async () => {
    const refusal = json(400, provider.wire.error(400, "The compiled grammar is too large"));
    const { model, sent } = await serve(provider, refusal, { text: '{"n":1}' });
    const schema = z.object({ n: z.number() });
    expect((await agent(model.output(schema), { schema }).run("Go")).outputs).toEqual([{ n: 1 }]);
    expect(sent()).toContain("JSON that fits this JSON Schema");
    expect(sent()).not.toMatch(/json_schema|responseJsonSchema/);
  });

  it("gives up with the server's words when no workaround helps", async () => {
    const refusal = json(400, provider.wire.error(400, "Invalid schema, whatever you send"));
    const { model, requests } = await serve(provider, refusal, refusal, refusal);
    await expect(agent(model, { functions: [functionOf({})] }).run("Hi")).rejects.toThrow("whatever you send");
    expect(requests).toHaveLength(2);
  });
});

it("merges a union at the top into one object, and says which parameters go together", () => {
  expect(toParameters(AWKWARD_SCHEMAS["a union at the top"], standard)).toEqual({
    type: "object",
    description: 'Use one of these sets of parameters: { action: "move", id, folder } or { action: "delete", id }.',
    properties: {
      action: { anyOf: [{ const: "move" }, { const: "delete" }] },
      id: { type: "string" },
      folder: { type: "string" },
    },
    required: ["action", "id"],
  });
});

it("leaves an ordinary schema as it is, also where properties are named like keywords", () => {
  const schema = z.object({
    pattern: z.string().regex(/^\d+$/).describe("Digits."),
    items: z.array(z.int().min(1)).max(3),
    $ref: z.enum(["a", "b"]).default("a"),
  });
  const { $schema: _, ...plain } = z.toJSONSchema(schema);
  expect(toParameters(plain, standard)).toEqual(plain);
});

it("tells Claude of a parameter whose name its API refuses", () => {
  expect(toParameters(AWKWARD_SCHEMAS["a name with a dollar sign"], SCHEMA_DIALECTS.anthropic)).toEqual({
    type: "object",
    description: 'It also has the required parameter "$filter": {"type":"string"}.',
    properties: { top: { type: "string" } },
  });
});

it("makes acceptable parameters of any mixture of keywords, and never changes the original", () => {
  const { schema } = fc.letrec((tie) => {
    const inner = fc.oneof({ maxDepth: 3, depthIdentifier: "schema" }, fc.constantFrom({}, true, null), tie("schema"));
    const list = fc.array(inner, { maxLength: 2 });
    const keywords = {
      type: fc.constantFrom("object", "array", "string", "any", ["array", "null"], null),
      properties: fc.dictionary(fc.constantFrom("a", "type", "__proto__"), inner, { maxKeys: 2 }),
      required: fc.constantFrom(["a"], ["b", "b"], true),
      items: fc.oneof(inner, list),
      anyOf: list,
      allOf: list,
      enum: fc.constantFrom([], ["a"], "a"),
      pattern: fc.constantFrom("^a$", "(?!a)", "("),
      $ref: fc.constantFrom("#", "#/properties/a", "#/anyOf/0", "other.json"),
    };
    return { schema: fc.record(keywords, { requiredKeys: [] }) };
  });
  const property = fc.property(
    schema,
    fc.constantFrom(standard, SCHEMA_DIALECTS.anthropic, SCHEMA_DIALECTS.gemini),
    (given, dialect) => {
      const before = JSON.stringify(given);
      checkParameters(JSON.parse(JSON.stringify(toParameters(given, dialect))));
      expect(JSON.stringify(given)).toBe(before);
    },
  );
  fc.assert(property, { seed: 8, numRuns: 300 });
});

it.each([
  [24, "optional", true],
  [25, "optional", false],
  [17, "nullable", false],
])("Claude answers a schema with %i %s fields (natively: %s)", async (count, kind, native) => {
  const names = Array.from({ length: count }, (_, at) => `field${at}`);
  const schema = z.object(Object.fromEntries(names.map((name) => [name, z.string()[kind]()])));
  const answer = Object.fromEntries(names.map((name) => [name, "x"]));
  const { model, requests } = await serve(anthropic, { text: JSON.stringify(answer) });
  expect((await agent(model.output(schema), { schema }).run("Go")).outputs).toEqual([answer]);
  expect(requests.map(({ body }) => "output_config" in body)).toEqual([native]);
});

it("Gemini gets a literal as an enum, or in words where an enum cannot hold it", async () => {
  const schema = z.object({ kind: z.literal("box"), ok: z.literal(true) });
  const { model, requests } = await serve(gemini, { text: '{"kind":"box","ok":true}' });
  await agent(model.output(schema), { schema }).run("Go");
  expect(requests[0].body.generationConfig.responseJsonSchema.properties).toEqual({
    kind: { type: "string", enum: ["box"] },
    ok: { type: "boolean", description: "enum: [true]" },
  });
});

it("Gemini calls a function whose name starts with a digit", async () => {
  const { model, sent } = await serve(gemini, { calls: [{ name: "_3d_view", arguments: "{}" }] }, { text: "Shown." });
  expect((await agent(model, { functions: [functionOf({}, "3d_view")] }).run("Go")).text).toBe("Shown.");
  expect(sent()).toContain("Done.");
});
