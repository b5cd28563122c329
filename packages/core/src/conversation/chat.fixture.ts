import { type Container, type Message, TopicaError, textOf } from "@topica/core";
import { agent, assistantOf, fn, Model } from "@topica/fixtures/parts";

let conversations = 0;

/** The options of a new conversation, since the tests of a store share one database. */
export const newChat = (more = {}) => ({ conversationId: `chat-${++conversations}`, ...more });

export const lastText = ({ messages }) => textOf(messages.at(-1));

/** Answers "re: " and the last message. */
export const echo = (request) => `re: ${lastText(request)}`;

export function chatOn(container: Container, answer = echo, options = {}, ...functions) {
  const model = new Model(answer, options);
  const nodes = agent(model, ...(functions.length > 0 ? functions : [fn("unused", () => "")]));
  return { model, app: assistantOf(container, ...nodes), store: container.eventStore };
}

export const lineOf = (message: Message) =>
  `${message.role}: ${message.toolCalls?.map(({ name }) => `${name}()`).join(" ") ?? textOf(message)}`;

/** The texts on a conversation's current branch. */
export const said = async (store, { conversationId }, options = {}) =>
  (await store.getMessages(conversationId, { limit: 1000, ...options })).messages.map(textOf);

/** The texts of a model's last prompt. */
export const shown = (model: Model) => model.requests.at(-1).messages.map(textOf);

/** Each model call's prompt, as the log has it. */
export const recordedPrompts = async (store, id) =>
  (await store.getAgentEvents(id))
    .filter(({ eventType, model }) => eventType === "ToolInvoke" && model)
    .map(({ input }) => input.map(textOf));

export const refused = (reason?: string) => new TopicaError("MODEL_FAILED", "Refused.", { retryable: false, reason });

export const sizeOf = ({ messages }) =>
  JSON.stringify(messages.map(({ content, toolCalls }) => [content, toolCalls])).length;

/** A model whose window holds so many characters. */
export const within = (characters: number, answer) => (request) => {
  if (sizeOf(request) > characters) throw refused("context_overflow");
  return answer(request);
};

export const isSummaryRequest = (request) => lastText(request).startsWith("Summarize the conversation");

/** A summary that keeps every word that starts with "#". */
export const tagsIn = ({ messages }) => [...new Set(textOf(messages).match(/#\w+/g))].join(" ");
