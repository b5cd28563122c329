import fc from "fast-check";
import { expect, it } from "vitest";
import { loadAssistant, TopicaError } from "../index.ts";
import { run, saved, wordCounter } from "./load.fixture.ts";

const { assistant, code } = wordCounter();
const text = JSON.stringify(assistant, null, 2);
const utf16 = (content) => Buffer.from(content, "utf16le");
const edited = (edit) => {
  const manifest = saved(assistant);
  edit(manifest.workflow, manifest);
  return manifest;
};

it.each(
  Object.entries({
    "UTF-8": Buffer.from(text),
    "a byte-order mark": Buffer.from(`\ufeff${text}`),
    "a byte-order mark, read as text": `\ufeff${text}`,
    "CRLF, blank lines and Ctrl-Z": `\r\n${text.replaceAll("\n", "\r\n")}\r\n\r\n\u001a`,
    "UTF-16 from PowerShell": utf16(`\ufeff${text}\r\n`),
    "big-endian UTF-16": utf16(`\ufeff${text}`).swap16(),
    "an ArrayBuffer": new TextEncoder().encode(text).buffer,
    "an editor's $schema": { $schema: "./schema.json", ...saved(assistant) },
  }),
)("a file loads like a clean one: %s", async (_, file) => {
  expect(JSON.stringify(await loadAssistant(file, code), null, 2)).toBe(text);
});

it("a manifest with sorted keys loads like a clean one", async () => {
  const sorted = (_, value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)))
      : value;
  expect(saved(await loadAssistant(JSON.stringify(saved(assistant), sorted), code))).toEqual(saved(assistant));
});

it("a manifest that a person wrote needs only names and wiring", async () => {
  const workflow = {
    name: "loud",
    nodes: [{ name: "shout", subscribe: "in", publishTo: ["out"] }],
    topics: [
      { name: "in", kind: "input", schema: { type: "string" } },
      { name: "out", kind: "output", schema: {} },
    ],
  };
  const loaded = await loadAssistant({ name: "loud", workflow }, { tools: { shout: (word) => word.toUpperCase() } });
  expect((await run(loaded, "hi")).outputs).toEqual(["HI"]);
  await expect(run(loaded, 1)).rejects.toThrow("expected string");
});

it.each([
  ["nothing", undefined, /must be an object with a "workflow"/],
  ["an empty file", Buffer.alloc(0), /is empty/],
  ["a path", "./agents/support.json", /not its path/],
  ["a promise", Promise.resolve(text), /Await it/],
  ["a comment", text.replace("\n", "\n// mine\n"), /not JSON, on line 2/],
  ["half a file", text.slice(0, 300), /not JSON/],
  ["Windows-1252", Buffer.from(text, "latin1"), /Line 2 is neither UTF-8 nor UTF-16/],
  ["UTF-16 read as UTF-8", utf16(`\ufeff${text}`).toString(), /Pass the file's bytes/],
  ["endless nesting", `{"workflow":${"[".repeat(5000)}${"]".repeat(5000)}}`, /deeper than 200/],
  [
    "a number as text",
    edited(({ nodes }) => (nodes[2].timeoutMs = "5")),
    /workflow\.nodes\[2\]\.timeoutMs: .*expected number/,
  ],
  ["a misspelt field", edited(({ nodes }) => (nodes[0].timeout = 5)), /Node "split": There is no field "timeout"/],
  ["an unknown topic", edited(({ nodes }) => (nodes[0].publishTo = ["wrods"])), /names topic "wrods"/],
  [
    "a wrong subscription",
    edited(({ nodes }) => (nodes[0].subscribe = ["text"])),
    /subscribe: expected a topic's name/,
  ],
  ["a topic twice", edited(({ topics }) => topics.push(topics[0])), /Two topics are named "text"/],
  ["a broken child", edited(({ nodes }) => (nodes[1].tool.child.workflow = 1)), /in the child of node "each"/],
  ["a broken graph", edited(({ nodes }) => nodes.shift()), /It has no input|no node publishes/],
])("%s gets an error that names the cause", async (_, manifest, message) => {
  await expect(loadAssistant(manifest, code)).rejects.toThrow(message);
});

function* placesIn(value) {
  for (const key of typeof value === "object" ? Object.keys(value ?? {}) : []) {
    yield [value, key];
    yield* placesIn(value[key]);
  }
}

it("a damaged manifest loads whole and stays the same, or gets an error of Topica's own", async () => {
  const odd = fc.constantFrom(
    undefined,
    null,
    -1,
    "",
    "__proto__",
    "constructor",
    "text",
    "totals",
    "input",
    "ChildRunTool",
    [],
    {},
  );
  const change = fc.tuple(fc.nat(), fc.oneof(odd, fc.jsonValue({ maxDepth: 2 })), fc.option(fc.nat(), { freq: 2 }));
  const outcomes = { loaded: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 2 }), async (changes) => {
      const manifest = saved(assistant);
      for (const [at, value, from] of changes) {
        const places = [...placesIn(manifest)];
        const [holder, key] = places[at % places.length];
        const [other, otherKey] = places[(from ?? 0) % places.length];
        holder[key] = structuredClone(from === null ? value : other[otherKey]);
      }
      const loaded = await loadAssistant(manifest, code).catch((error) => {
        expect(error).toBeInstanceOf(TopicaError);
        expect(error.message).not.toMatch(/is not a function|Cannot read|not iterable|undefined\b.*undefined'/);
      });
      outcomes[loaded ? "loaded" : "refused"]++;
      if (!loaded) return;
      expect(loaded.workflow.nodes.size).toBe((manifest.workflow ?? manifest).nodes.length);
      expect(saved(await loadAssistant(loaded, code))).toEqual(saved(loaded));
    }),
    { seed: 19, numRuns: 400 },
  );
  expect(Math.min(outcomes.loaded, outcomes.refused)).toBeGreaterThan(20);
});
