import { expect, test } from "vitest";
import { maskSecrets, rememberSecret, scrub } from "./secrets.ts";

test.each([
  ["postgres://me:p@ss@db/main failed", "postgres://me:***@db/main failed"],
  ["redis://:pw@cache:6379", "redis://:***@cache:6379"],
  ["GET /v1?key=abc&model=m", "GET /v1?key=***&model=m"],
  ["http://localhost:8080/users/me@example.com", "http://localhost:8080/users/me@example.com"],
  ["GET /me?access_token=abc&x=1", "GET /me?access_token=***&x=1"],
  ["https://files.example/a?X-Amz-Signature=abc", "https://files.example/a?X-Amz-Signature=***"],
  ["/login?next=%2Fme%3Faccess_token%3Da%2Fb%26x%3D1&y=2", "/login?next=%2Fme%3Faccess_token%3D***%26x%3D1&y=2"],
  ["?a=%3Fb%3D%253Fapi_key%253Dabc%2526x", "?a=%3Fb%3D%253Fapi_key%253D***%2526x"],
  ["refused grant_type=refresh&refresh_token=abc", "refused grant_type=refresh&refresh_token=***"],
  ["host=db password=hunter2 user=me", "host=db password=*** user=me"],
  ["Server=db;Pwd=p@ss!;User=me", "Server=db;Pwd=***;User=me"],
  ['DB_PASSWORD="two words" is wrong', 'DB_PASSWORD="***" is wrong'],
  ['{"client_secret":"a b","id":"7"}', '{"client_secret":"***","id":"7"}'],
  [String.raw`"{\"accessToken\":\"abc\"}"`, String.raw`"{\"accessToken\":\"***\"}"`],
  ["{ password: 'abc' }", "{ password: '***' }"],
  ["sent Bearer eyJh.eyJz.c2ln, and got 401", "sent Bearer ***, and got 401"],
  ["Authorization: Bearer abc123.", "Authorization: Bearer ***."],
  ['{"authorization":"Basic bWU6cHc="}', '{"authorization":"Basic ***"}'],
  ["x-api-key: k-123\nCookie: sid=abc", "x-api-key: ***\nCookie: ***"],
])("%s is shown as %s", (text, shown) => {
  expect(scrub(text)).toBe(shown);
});

test.each([
  "the bearer of bad news",
  "Send its token as Authorization: Bearer <token>.",
  "at apiKey: expected a string",
  "max_tokens=500 is too many",
  "Unexpected token: '}'",
  "if (password==other)",
  '{"inputTokens":12000,"token":48213,"secret":true}',
])("%s holds no secret, and stays as it is", (text) => {
  expect(scrub(text)).toBe(text);
});

test("settings that only look like credentials stay different, so that they do not share a cache key", () => {
  expect(maskSecrets({ systemMessage: "Say password=swordfish" })).toEqual({ systemMessage: "Say password=swordfish" });
});

test("a remembered secret is masked everywhere, but a short placeholder is not", () => {
  rememberSecret("made-up-key-1");
  rememberSecret("ollama");
  expect(scrub("ollama refused made-up-key-1 (made-up-key-1)")).toBe("ollama refused *** (***)");
});

test("a secret that contains another is masked whole", () => {
  rememberSecret("shared-prefix");
  rememberSecret("shared-prefix-and-the-rest");
  expect(scrub("key shared-prefix-and-the-rest")).toBe("key ***");
});

test("settings are masked by their names, at any depth", () => {
  const settings = {
    apiKey: "a",
    headers: { Authorization: "b", "x-auth-token": "c" },
    maxTokens: 5,
    stopToken: "END",
  };
  expect(maskSecrets(settings)).toEqual({
    apiKey: "***",
    headers: { Authorization: "***", "x-auth-token": "***" },
    maxTokens: 5,
    stopToken: "END",
  });
});
