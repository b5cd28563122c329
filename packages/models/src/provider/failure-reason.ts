/** Why a provider refused a call, where a changed prompt could succeed. */
export type FailureReason = "context_overflow" | "unsupported_content" | "rejected_answer";

/** No two providers word an overflow alike, and few give it a code. */
const OVERFLOW = [
  /context_length_exceeded|exceed_context_size|request_too_large|model_max_prompt_tokens/,
  // Anthropic, Bedrock, Ollama
  /(prompt|input) (is |was )?too long/i,
  // OpenAI, DeepSeek, OpenRouter, Mistral, vLLM, xAI
  /max(imum)? (context|prompt|model) length/i,
  // Responses, Anthropic, llama.cpp, Ollama, LM Studio
  /(exceed|greater than|longer than|overflows).{0,40}context (window|length|size|limit)/i,
  /context (window|length|size|limit).{0,20}exceed/i,
  // Gemini, Vertex, and gateways
  /(input|prompt) token(s| count).{0,60}(exceed|only supports)/i,
  /exceeded model token limit|`inputs` tokens \+ `max_new_tokens`/i,
  // Groq
  /reduce the length of the messages/i,
  // A limit on bytes, or on one text
  /request (payload size exceeds|entity too large)|'(messages|input)\[[^']*': string too long/i,
];

/** OpenAI's rate limit, where this one request is larger than a whole minute's allowance. */
const OVER_ALLOWANCE = /^Request too large for/;

/** The server checked what the model wrote, most often a call, and found it unusable. */
const REJECTED_ANSWER =
  /rejected_answer|(tool_use|json_validate|output_parse)_failed|tool call validation failed|(error parsing|failed to parse) tool call/i;

const MEDIA_CODES = /invalid_image|image_(too|parse|file|url|content)|(_download|unsupported|empty|base64)_image/;
const MEDIA_WORDS =
  /image|\bpdf|audio|video|\bfiles?\b|file_(data|url|uri)|document|mime|media.?type|multi.?modal|vision\b|base64|download|provided URL|content must be a string/i;
/** A refused function may well be called "read_file". */
const ABOUT_FUNCTIONS = /schema|\btools\b|function_?declarations/i;
/** Servers of one's own refuse media with status 500, which otherwise means a transient error. */
const CANNOT_READ =
  /not support|unsupported|missing data required|(failed|unable) to (load|decode|process|download|fetch)|cannot identify|unknown format/i;

interface Refusal {
  readonly status: number | undefined;
  /** The error's type and code. */
  readonly kind: string;
  readonly explanation: string;
  readonly promptHasMedia: boolean;
}

export function reasonOf(refusal: Refusal): FailureReason | undefined {
  const { status, kind, explanation } = refusal;
  if (status === 401 || status === 402) return undefined;
  if (status === 429) return OVER_ALLOWANCE.test(explanation) ? "context_overflow" : undefined;
  if (REJECTED_ANSWER.test(`${kind} ${explanation}`)) return "rejected_answer";
  if (OVERFLOW.some((wording) => wording.test(`${kind} ${explanation}`))) return "context_overflow";
  if (isAboutMedia(refusal)) return "unsupported_content";
  return status === 413 ? "context_overflow" : undefined;
}

function isAboutMedia({ status, kind, explanation, promptHasMedia }: Refusal): boolean {
  if (!promptHasMedia) return false;
  if (MEDIA_CODES.test(kind)) return true;
  if (!MEDIA_WORDS.test(explanation) || ABOUT_FUNCTIONS.test(explanation)) return false;
  // A 404 names the model, whose name may have "image" or "vision" in it.
  if (status === 404) return /support image|(image|file|audio) input/i.test(explanation);
  const blamesRequest = status ? [400, 403, 413, 415, 422].includes(status) : /invalid|validation/i.test(kind);
  return blamesRequest || CANNOT_READ.test(explanation);
}
