import type { Candidate, GroundingMetadata, LogprobsResult, Segment } from "@google/genai";
import type { MessageSource, TokenLogprob } from "@topica/core";

/** The sources of a grounded answer: one for each passage that a source supports, and one for each that is not cited. */
export function groundingSources(
  { groundingChunks = [], groundingSupports = [] }: GroundingMetadata,
  text: string,
): MessageSource[] {
  const found = groundingChunks.map(({ web, retrievedContext: file, maps, image }): MessageSource => {
    const { uri: url = image?.sourceUri, title = image?.title } = web ?? file ?? maps ?? {};
    return { url, title, id: file?.documentName ?? maps?.placeId, quote: (file ?? maps)?.text, page: file?.pageNumber };
  });
  const cited = new Set(groundingSupports.flatMap(({ groundingChunkIndices = [] }) => groundingChunkIndices));
  return [
    ...groundingSupports.flatMap(({ segment, groundingChunkIndices = [] }) =>
      groundingChunkIndices.flatMap((at) => (found[at] ? { ...found[at], ...placeOf(segment, text) } : [])),
    ),
    ...found.filter((_, at) => !cited.has(at)),
  ];
}

/** The pages that an answer recites, and those that the URL context tool read. */
export function citedSources({ citationMetadata, urlContextMetadata }: Candidate, text: string): MessageSource[] {
  const read = urlContextMetadata?.urlMetadata?.filter(({ urlRetrievalStatus }) =>
    /SUCCESS/.test(`${urlRetrievalStatus}`),
  );
  return [
    ...(citationMetadata?.citations ?? []).flatMap(({ uri: url, title, ...segment }) =>
      url || title ? { url, title, ...placeOf(segment, text) } : [],
    ),
    ...(read ?? []).map(({ retrievedUrl }) => ({ url: retrievedUrl })),
  ];
}

/** Gemini counts bytes of UTF-8, from the start of a part. Where that does not find the passage, its text does. */
function placeOf(
  { startIndex = 0, endIndex, text: passage }: Segment = {},
  text: string,
): Pick<MessageSource, "start" | "end"> {
  if (endIndex === undefined) return {};
  const bytes = Buffer.from(text);
  const [start, end] = [bytes.toString("utf8", 0, startIndex).length, bytes.toString("utf8", 0, endIndex).length];
  if (!passage || text.slice(start, end) === passage) return { start, end };
  const at = text.indexOf(passage);
  return at < 0 ? {} : { start: at, end: at + passage.length };
}

export function logprobsOf({ chosenCandidates = [], topCandidates = [] }: LogprobsResult = {}): TokenLogprob[] {
  const plain = ({ token = "", logProbability: logprob = 0 }) => ({ token, logprob });
  return chosenCandidates.map((chosen, at) => {
    const alternatives = topCandidates[at]?.candidates?.map(plain);
    return { ...plain(chosen), ...(alternatives?.length ? { alternatives } : {}) };
  });
}
