import type { ChoiceField } from "../provider/call-params.ts";

function relax(given: unknown): unknown {
  const { type, mode, allowed_tools: allowed } = Object(given);
  if (type !== "allowed_tools") return given === "none" ? given : "auto";
  return mode ? { ...Object(given), mode: "auto" } : { type, allowed_tools: { ...allowed, mode: "auto" } };
}

export const CHAT_CHOICE: ChoiceField = {
  name: "tool_choice",
  write: (choice) => (typeof choice === "string" ? choice : { type: "function", function: { name: choice.name } }),
  relax,
};

export const RESPONSES_CHOICE: ChoiceField = {
  name: "tool_choice",
  write: (choice) => (typeof choice === "string" ? choice : { type: "function", name: choice.name }),
  relax,
};
