import { TopicaError } from "@topica/core";
import { messageOf, scrub, tlsAdvice } from "@topica/core/internal";
import type { Address } from "./address.ts";

const HOW_TO_TRUST = {
  redis: "Give its PEM text as { tls: { ca } }, or its file as NODE_EXTRA_CA_CERTS.",
  postgres: "Add sslrootcert=<path of its PEM file> to the url.",
};

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/unsupported startup parameter/, "The bus cannot work behind a pooler. Give it a direct url, or use Redis."],
  [/no encryption|SSL off|SSL required|connection is insecure/i, "Add sslmode=verify-full to the url."],
  [/read-only transaction|during recovery|\bREADONLY\b/, "Use the address of the primary server."],
  [
    /permission denied|must be owner/,
    "Start the bus once as the role that owns its schema, and grant this role its tables and sequences.",
  ],
];

/** The drivers' errors can hold the command that logged in, so only their text is passed on. */
export function unavailable(code: "BUS_UNAVAILABLE" | "CACHE_UNAVAILABLE", address: Address, error: unknown): Error {
  if (error instanceof TopicaError) return error;
  const reason = scrub(messageOf(error) || String((error as { code?: unknown }).code)).replace(/\.$/, "");
  const advice =
    tlsAdvice(error, HOW_TO_TRUST[address.kind]) ??
    ADVICE.find(([pattern]) => pattern.test(reason))?.[1] ??
    "Check the url, and that the server is up.";
  const text = `The ${code === "BUS_UNAVAILABLE" ? "bus" : "cache"} on ${address.label} is unavailable: ${reason}.`;
  return new TopicaError(code, `${text} ${advice}`, { retryable: true });
}
