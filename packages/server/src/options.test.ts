import { expect, test } from "vitest";
import { createServer, startServer } from "./index.ts";

const refused = (text) => expect.objectContaining({ code: "INVALID_ARGUMENT", message: expect.stringContaining(text) });

test.each([
  "*",
  "null",
  "app.example",
  "localhost:3000",
  "https://app.example/",
  "https://app.example:443",
  "https://App.example",
  "https://*.app.example",
])("the origin %s, which no page has, is refused", (origin) => {
  expect(() => createServer({ origins: ["https://app.example", origin] })).toThrow(refused(`"${origin}" would match`));
});

test.each(["http://localhost:3000", "http://[::1]:3000", "capacitor://localhost"])(
  "%s is an origin",
  async (origin) => {
    const response = await createServer({ origins: [origin] }).request("/api/openapi.json", { headers: { origin } });
    expect([response.status, response.headers.get("access-control-allow-origin")]).toEqual([200, origin]);
  },
);

test.each([
  [{ origins: "https://app.example" }, "origins must be a list"],
  [{ authenticate: true }, "authenticate must be a function"],
  [{ hostname: "localhost" }, "port, host."],
])("startServer refuses %j", async (options, text) => {
  await expect(startServer({ port: 0, ...options })).rejects.toEqual(refused(text));
});
