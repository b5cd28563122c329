import { BlockList, isIP } from "node:net";
import { unescape as percentDecoded } from "node:querystring";
import { rememberSecret } from "../errors/secrets.ts";
import { isHttpUrl } from "./addresses.ts";

/** Imports `undici`. The caller's package depends on it, so that core needs no HTTP client. */
type LoadUndici = () => Promise<{ ProxyAgent: new (options: { uri: string }) => object }>;

/** Where `setGlobalDispatcher` and `NODE_USE_ENV_PROXY` put the dispatcher of Node's `fetch`. */
const GLOBAL_DISPATCHER = Symbol.for("undici.globalDispatcher.1");
const LOCAL_NAME = /^[^.]+$|\.(localhost|local|internal)$/;
const LOCAL_NETWORKS = [
  "127.0.0.0/8",
  "10.0.0.0/8",
  "172.16.0.0/12",
  "192.168.0.0/16",
  "100.64.0.0/10",
  "0.0.0.0/32",
  "::1/128",
  "fc00::/7",
];

const agents = new Map<string, Promise<object>>();

/** Node creates it when `fetch` or one of its classes is first used. */
export const globalDispatcher = () => (globalThis as Record<symbol, object | undefined>)[GLOBAL_DISPATCHER];

const setting = (name: string) => process.env[name.toLowerCase()]?.trim() || process.env[name]?.trim();

/** The proxy that the environment names for a URL. */
export function proxyFor(url: URL): URL | undefined {
  const given = setting(url.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY");
  if (!given || isLocal(url.hostname) || isExempt(url) || runtimeChoosesProxy()) return undefined;
  const address = given.includes("://") ? given : `http://${given}`;
  return isHttpUrl(address) ? new URL(address) : undefined;
}

/** A sentence for an error about an address that cannot be reached, if a proxy stands in between. */
export function proxyAdvice(url: string | URL | undefined): string | undefined {
  const proxy = url && isHttpUrl(url) ? proxyFor(new URL(url)) : undefined;
  return (
    proxy && `Check the URL, and the proxy ${proxy.origin} that the environment names. NO_PROXY exempts a host from it.`
  );
}

/** `fetch`, through the proxy that the environment names. */
export function proxiedFetch(loadUndici: LoadUndici): typeof fetch {
  return async (url, init) => {
    const dispatcher = url instanceof Request ? undefined : await dispatcherFor(new URL(url), loadUndici);
    return fetch(url, dispatcher ? ({ ...init, dispatcher } as RequestInit) : init);
  };
}

/** The dispatcher that sends a request through the environment's proxy, which Node's `fetch` does not do by itself. */
export function dispatcherFor(url: URL, loadUndici: LoadUndici): Promise<object> | undefined {
  const proxy = proxyFor(url);
  if (!proxy) return undefined;
  rememberSecret(percentDecoded(proxy.password));
  // Plain HTTP is forwarded without a tunnel, which most proxies allow only to port 443.
  const options = { uri: proxy.href, proxyTunnel: false };
  if (!agents.has(proxy.href))
    agents.set(
      proxy.href,
      loadUndici().then(({ ProxyAgent }) => new ProxyAgent(options)),
    );
  return agents.get(proxy.href);
}

/** An entry of `NO_PROXY` is `*`, or a host with its subdomains, and may name a port. */
function isExempt({ hostname, port, protocol }: URL): boolean {
  const names = [`.${hostname}`, `.${hostname}:${port || (protocol === "https:" ? 443 : 80)}`];
  const entries =
    setting("NO_PROXY")
      ?.toLowerCase()
      .split(/[\s,]+/) ?? [];
  return entries.some((entry) => entry === "*" || names.some((name) => name.endsWith(entry.replace(/^\*?\.?/, "."))));
}

/** A proxy to the internet cannot reach a server on this machine or in its network, and few list those in `NO_PROXY`. */
function isLocal(hostname: string): boolean {
  const host = hostname.replace(/^\[|\]$/g, "");
  if (!isIP(host)) return LOCAL_NAME.test(host);
  const familyOf = (address: string) => (isIP(address) === 6 ? "ipv6" : "ipv4");
  const local = new BlockList();
  for (const network of LOCAL_NETWORKS) {
    const [address = "", prefix] = network.split("/");
    local.addSubnet(address, Number(prefix), familyOf(address));
  }
  return local.check(host, familyOf(host));
}

/** Bun and Deno read the variables themselves, and an app that set a proxy or a mock for the whole process keeps it. */
function runtimeChoosesProxy(): boolean {
  const dispatcher = globalDispatcher();
  return (
    "bun" in process.versions || "deno" in process.versions || /Proxy|Mock/.test(dispatcher?.constructor.name ?? "")
  );
}
