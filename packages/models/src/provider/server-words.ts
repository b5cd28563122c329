import { isRecord } from "@topica/core/internal";

const MAX_DEPTH = 6;

/**
 * The explanation in an error body, in whatever form a server gives it: a string, `{ error }`, `{ message }`,
 * FastAPI's `{ detail }`, a list of those, or another server's body as JSON text inside a gateway's.
 */
export function explanationIn(body: unknown, depth = 0): string {
  if (depth > MAX_DEPTH) return "";
  const within = (value: unknown) => explanationIn(value, depth + 1);
  if (typeof body === "string") return within(parseBody(body)) || body.trim();
  if (Array.isArray(body)) return body.map(within).filter(Boolean).join("; ");
  if (!isRecord(body)) return "";
  const { error, errors, message, Message, msg, detail, error_description, title, metadata, loc } = body;
  // Where `error` is a string beside a message, it is only a label such as "Bad Request".
  const candidates = [isRecord(error) && error, message, Message, msg, detail, error_description, error, errors, title];
  const text = candidates.map(within).find(Boolean) ?? "";
  if (Array.isArray(loc)) return `${loc.join(".")}: ${text}`;
  // OpenRouter says only "Provider returned error", and puts the provider's body beside that.
  const upstream = isRecord(metadata) ? within(metadata.raw ?? metadata.reasons) : "";
  const explanation = [text, upstream].filter(Boolean).join(": ");
  // Groq's message says to look here for the call that it rejected.
  const { failed_generation: written } = body;
  return written && typeof written === "string" ? `${explanation} The model wrote: ${written}` : explanation;
}

/** The JSON body in an SDK's message, which may start with a status. */
export function parseBody(text: string): unknown {
  const json = text.replace(/^\s*(\d{3} |got status: \w+\. )?/, "");
  if (!/^[[{]/.test(json)) return undefined;
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
