import * as ai6 from "ai";
import * as ai7 from "ai7";

export const VERSIONS = [6, 7];
export const sdkOf = (version) => (version === 6 ? ai6 : ai7);

/** The SDK's own chat, which `useChat` wraps, with its state in a plain object. */
export function chatOf(version, { url }, assistant, { query = "", headers = {}, ...options } = {}) {
  const sdk = sdkOf(version);
  const state = {
    status: "ready",
    error: undefined,
    messages: structuredClone(options.messages ?? []),
    pushMessage: (message) => state.messages.push(structuredClone(message)),
    popMessage: () => state.messages.pop(),
    replaceMessage: (index, message) => state.messages.splice(index, 1, structuredClone(message)),
    snapshot: structuredClone,
  };
  return new (class extends sdk.AbstractChat {})({
    id: "c",
    state,
    transport: new sdk.DefaultChatTransport({ api: `${url}/api/chat/${assistant}${query}`, headers }),
    sendAutomaticallyWhen: (chat) =>
      sdk.lastAssistantMessageIsCompleteWithApprovalResponses(chat) ||
      sdk.lastAssistantMessageIsCompleteWithToolCalls(chat),
    ...options,
  });
}

function lineOf({ type, text, state, output, errorText, url, data }) {
  if (type === "text") return text;
  if (type.startsWith("tool-")) return `${type} ${state} ${JSON.stringify(output ?? errorText) ?? ""}`.trim();
  return `${type} ${text ?? url ?? JSON.stringify(data)}`;
}

/** What a page shows: one line for each message. */
export const screenOf = ({ messages }) =>
  messages.map(({ role, parts }) => {
    const shown = parts.filter(({ type }) => type !== "step-start");
    return `${role}: ${shown.map(lineOf).join(" | ")}`;
  });
