import { expect, test } from "vitest";
import { scrub } from "../errors/secrets.ts";
import { addressOf, rememberSecretsIn } from "./addresses.ts";

test("only secrets are masked, and a variable that is unset is none", () => {
  rememberSecretsIn({ API_KEY: "made-up-value", TOKEN: undefined, FOLDER: "documents" });
  expect(scrub("made-up-value undefined documents")).toBe("*** undefined documents");
});

test.each(["a1b2c3d4e5f6a7b8", "kQzXwPbNvRtYuMlA", "sk-made-up-words", "0b9e4c1e-7a52-4c0d-9d55-3f2a6c81e7aa"])(
  "the key %s in a base URL's path is masked",
  (key) => {
    const { url } = addressOf(`https://gateway.example/${key}/v1`);
    expect(scrub(`POST ${url}/chat failed`)).toBe("POST https://gateway.example/***/v1/chat failed");
  },
);

test.each(["openai/deployments/gpt-4o-mini-2024-07-18", "compatible-mode/v1", "v1beta/openai", "serving-endpoints"])(
  "the path %s holds no key",
  (path) => {
    const { href } = addressOf(`https://gateway.example/${path}`).url;
    expect(scrub(href)).toBe(href);
  },
);
