import type { Context } from "hono";
import { parseBody } from "./body.ts";

/** What `authenticate` is shown of a request. */
export interface Shown {
  readonly url: string;
  readonly bytes: () => Promise<Uint8Array>;
}

/** The path that the router matched, in one spelling: `/%61nswer` is `/answer`. */
export const routedPath = (c: Context): string =>
  // Hono has decoded all but the escapes of `%` and of separators such as `/`, which must not be escaped twice.
  encodeURI(c.req.path).replace(/%25([\da-f]{2})/gi, (_, hex: string) => `%${hex.toUpperCase()}`);

/**
 * Calls a hook with a request that shows this URL and body, and leaves the real body for the route. It is the app's
 * own request object and no copy, since a hook may use it as a key, or use members that a framework has added.
 */
export async function callHook<Result>(
  hook: (request: Request) => Result | Promise<Result>,
  request: Request,
  shown: Shown,
): Promise<Result> {
  const members = membersFor(request, shown);
  const own = Object.getOwnPropertyDescriptors(request);
  try {
    return await hook(Object.defineProperties(request, members));
  } finally {
    for (const name of Object.keys(members)) {
      if (Object.hasOwn(own, name)) Object.defineProperty(request, name, own[name] as PropertyDescriptor);
      else Reflect.deleteProperty(request, name);
    }
  }
}

function membersFor({ method, headers }: Request, shown: Shown): PropertyDescriptorMap {
  const { url, bytes } = shown;
  const content = async () => new Response(await bytes(), { headers });
  const pull = async (controller: ReadableStreamDefaultController) => {
    controller.enqueue(new Uint8Array(await bytes()));
    controller.close();
  };
  const body = {
    body: new ReadableStream({ pull }, { highWaterMark: 0 }),
    json: async () => parseBody(await bytes()),
    bytes: async () => new Uint8Array(await bytes()),
    text: async () => (await content()).text(),
    blob: async () => (await content()).blob(),
    formData: async () => (await content()).formData(),
    arrayBuffer: async () => (await content()).arrayBuffer(),
  };
  const clone = () => {
    const copy = new Request(url, { method, headers });
    return Object.defineProperties(copy, membersFor(copy, shown));
  };
  const members = Object.entries({ url, clone, ...(method === "POST" && body) });
  return Object.fromEntries(members.map(([name, value]) => [name, { value, configurable: true }]));
}
