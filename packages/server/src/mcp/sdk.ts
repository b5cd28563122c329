import { importPeer } from "@topica/core/internal";

export type Sdk = typeof import("@modelcontextprotocol/server");

/** Loads the official package, which is an optional peer. */
export function loadSdk(): Promise<Sdk> {
  return importPeer("@modelcontextprotocol/server", async () => {
    try {
      return await import("@modelcontextprotocol/server");
    } catch (error) {
      // biome-ignore lint/complexity/noUselessCatch: bundlers accept a missing package only if its import is in a `try`
      throw error;
    }
  });
}
