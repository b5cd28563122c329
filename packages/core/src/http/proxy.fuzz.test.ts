import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { proxyAdvice } from "./proxy.ts";

// Only the choice of a proxy is asked for. No request is made.
test("NO_PROXY exempts exactly the hosts and subdomains that it lists, however the list is written", () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv("https_proxy", "http://proxy.test:3128");
  vi.stubEnv("NO_PROXY", "");
  const labels = fc
    .array(fc.constantFrom("a", "b", "ab"), { minLength: 1, maxLength: 3 })
    .map((all) => [...all, "test"]);
  const port = fc.constantFrom("", ":443", ":8443");
  const entry = fc.record({ labels, port, start: fc.constantFrom("", ".", "*."), isUpper: fc.boolean() });
  const separator = fc.constantFrom(",", ", ", " ", ",,");
  const property = fc.property(
    labels,
    port,
    fc.array(entry, { maxLength: 5 }),
    separator,
    (host, hostPort, entries, between) => {
      const written = entries.map(({ start, labels, port, isUpper }) => {
        const text = start + labels.join(".") + port;
        return isUpper ? text.toUpperCase() : text;
      });
      vi.stubEnv("no_proxy", written.join(between) + between);
      const isExempt = entries.some(
        ({ labels, port }) =>
          host.slice(-labels.length).join() === labels.join() && (!port || port === (hostPort || ":443")),
      );
      expect(proxyAdvice(`https://${host.join(".")}${hostPort}/`) === undefined).toBe(isExempt);
    },
  );
  fc.assert(property, { seed: 23, numRuns: 400 });
});
