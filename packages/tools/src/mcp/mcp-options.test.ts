import { expect, test } from "vitest";
import { McpTool } from "../mcp.ts";

const command = "no-such-server";

test.each([
  [{ command, needApproval: true }, /"needApproval".*needsApproval/],
  [{ comand: command }, /"comand".*command/],
  [{ command, args: "--root ." }, /args takes a list/],
  [{ command, tools: "read_file" }, /tools takes a list/],
  [{ command, needsApproval: "write_file" }, /needsApproval takes a list/],
  [{ command, headers: { authorization: "made-up" } }, /with a command takes no headers/],
  [{ command, url: "" }, /with a command takes no url/],
  [{ url: "ftp://127.0.0.1", env: {} }, /with a url takes no env/],
  [{ url: "ftp://127.0.0.1" }, /must start with http/],
  [{ url: "http://127.0.0.1", transport: "ws" }, /transport must be/],
  [{ url: "http://127.0.0.1", authProvider: "made-up" }, /authProvider must be/],
  [{ command, resources: ["a://b"] }, /resources must be true or false/],
  [undefined, /needs either/],
])("%j is refused before any server is reached", async (options, message) => {
  await expect(McpTool.connect(options)).rejects.toMatchObject({
    code: "INVALID_ARGUMENT",
    message: expect.stringMatching(message),
  });
});
