import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const VERSIONS = readdirSync(import.meta.dirname).filter((name) => /^\d+$/.test(name));

export const CHECKSUMS_FILE = join(import.meta.dirname, "checksums.json");

/** For each format, the release that wrote its folder and the folder's checksum. */
export const CHECKSUMS: Record<string, { release: string; sha256: string }> = JSON.parse(
  readFileSync(CHECKSUMS_FILE, "utf8"),
);

export const frozenFile = (version: string, name: string): string => join(import.meta.dirname, version, name);

export function checksumOf(version: string): string {
  const hash = createHash("sha256");
  for (const name of readdirSync(frozenFile(version, "")).sort()) {
    hash.update(`${name}\0`).update(readFileSync(frozenFile(version, name)));
  }
  return hash.digest("hex");
}
