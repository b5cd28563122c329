/**
 * Small helpers that the workspace packages share: checks, errors, ids, addresses and values. None of them touches a
 * run, and none is published. What reaches into the runtime is in `runtime.ts`.
 */

export { HitCounter, limitsOf } from "./cache/cache.ts";
export {
  checkId,
  checkOptions,
  checkRange,
  isRecord,
  nameProblem,
  nameProblems,
  rangeProblems,
} from "./errors/checks.ts";
export { fromErrorRecord, messageOf, toErrorRecord } from "./errors/error-record.ts";
export { importPeer } from "./errors/optional-peer.ts";
export { maskSecrets, rememberSecret, scrub } from "./errors/secrets.ts";
export { tlsAdvice } from "./errors/tls-advice.ts";
export { quote, refuseDefinition } from "./errors/topica-error.ts";
export { answerIdOf } from "./events/entry.ts";
export { eventIdOf, newId } from "./events/ids.ts";
export { addressOf, hasAuthorization, isHttpUrl, rememberSecretsIn } from "./http/addresses.ts";
export { dispatcherFor, globalDispatcher, proxiedFetch, proxyAdvice, proxyFor } from "./http/proxy.ts";
export { isRetryableStatus, retryAfterMs, USED_UP } from "./http/retries.ts";
export { isMessages, toPromptText } from "./messages/message.ts";
export { addUsage, noUsage } from "./messages/usage.ts";
export { isFinal } from "./store/contract.ts";
export { withoutContext } from "./time/async-context.ts";
export { systemClock, timerMs } from "./time/clock.ts";
export { defer } from "./time/defer.ts";
export { Slots } from "./time/slots.ts";
export { decode, encode, formatPath, NO_VALUE_LIMITS } from "./values/codec.ts";
export { decodeUnicode } from "./values/decode-file.ts";
export { digest } from "./values/digest.ts";
export { parseInputJson, parseJson } from "./values/parse-json.ts";
export { toPlainJson } from "./values/plain-json.ts";
export { check, fromJsonSchema, isSchema, type JsonSchema, toJsonSchema } from "./values/schema.ts";
