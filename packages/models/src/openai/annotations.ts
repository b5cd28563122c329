import type { MessageSource, TokenLogprob } from "@topica/core";

/** An annotation of either API. Chat Completions nests its fields under the annotation's type. */
export interface Annotation {
  readonly url_citation?: Annotation;
  readonly url?: string;
  readonly title?: string;
  readonly content?: string;
  readonly snippet?: string;
  readonly filename?: string;
  readonly file_id?: string;
  readonly index?: number;
  readonly start_index?: number;
  readonly end_index?: number;
}

export interface Logprob {
  readonly token: string;
  readonly logprob: number;
  readonly top_logprobs?: readonly Logprob[] | null;
}

/** The source that an annotation names. `offset` is where the annotated text starts in the whole answer. */
export function sourceOf(annotation: Annotation, offset = 0): MessageSource[] {
  const fields = annotation?.url_citation ?? annotation ?? {};
  const { url, file_id: id, index, start_index: start = index, end_index: end = index } = fields;
  if (!url && !id) return [];
  // OpenRouter sends two zeros where it knows no place.
  const place = typeof start === "number" && end ? { start: offset + start, end: offset + end } : undefined;
  return [{ url, id, title: fields.title ?? fields.filename, quote: fields.content ?? fields.snippet, ...place }];
}

export function logprobOf({ token, logprob, top_logprobs: top }: Logprob): TokenLogprob {
  const alternatives = top?.map((each) => ({ token: each.token, logprob: each.logprob }));
  return { token, logprob, ...(alternatives?.length ? { alternatives } : {}) };
}
