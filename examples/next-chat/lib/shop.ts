import { setTimeout } from "node:timers/promises";

interface ShopRequest {
  readonly userId: string | undefined;
  readonly order: string;
  /** A call that was under way at a crash runs again with the same key, so the shop must act once for each key. */
  readonly idempotencyKey: string;
}

/** Calls your own service at `SHOP_URL`. Without one it pretends, and takes a moment so that the call can be seen. */
export async function askShop(action: "find" | "cancel", request: ShopRequest, signal: AbortSignal): Promise<unknown> {
  const { SHOP_URL } = process.env;
  if (!SHOP_URL) return setTimeout(1500, { status: action === "find" ? "packed" : "cancelled" }, { signal });
  const headers = { "content-type": "application/json" };
  const response = await fetch(`${SHOP_URL}/${action}`, {
    method: "POST",
    headers,
    body: JSON.stringify(request),
    signal,
  });
  if (!response.ok) throw new Error(`The shop answered ${response.status}.`);
  return response.json();
}
