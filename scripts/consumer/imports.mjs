import assert from "node:assert/strict";
import { createRequire, register } from "node:module";

const hook = `export function resolve(name, context, next) {
  const allowed = /^(node:|file:|\\.|topica$|rxjs|tslib|croner$|@opentelemetry\\/api$)/.test(name);
  if (!allowed) throw new Error("Importing topica loads " + name);
  return next(name, context);
}`;
const require = createRequire(import.meta.url);
if (process.argv[2] === "subpaths") {
  // An optional peer is loaded when it is used, so that its absence can be explained.
  for (const subpath of Object.keys(require("topica/package.json").exports)) {
    if (subpath !== "./package.json") await import(subpath.replace(".", "topica"));
  }
} else {
  register(`data:text/javascript,${encodeURIComponent(hook)}`);
  await import("topica");
  await assert.rejects(import("zod"), /Importing topica loads zod/);
  const required = Object.keys(require.cache).filter(
    (file) => !/node_modules.(rxjs|tslib|@opentelemetry.api)\W/.test(file),
  );
  assert.deepEqual(required, []);
  assert.ok(!process.getActiveResourcesInfo().includes("Timeout"), "importing starts no timer");
}
