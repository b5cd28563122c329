// Imports an example up to its first run, loads that assistant's manifest, and prints both manifests as the last line.
// Usage: reload.fixture.ts FILE [the example's arguments]. A file that runs nothing must export its assistant.
import { pathToFileURL } from "node:url";
import { Assistant, loadAssistant } from "topica";

const [file] = process.argv.splice(2, 1);

const assistant = await new Promise((resolve, reject) => {
  const never = new Promise(() => {});
  const stuck = { result: () => never, accepted: () => never, [Symbol.asyncIterator]: () => ({ next: () => never }) };
  for (const method of ["run", "invoke", "start"]) {
    Assistant.prototype[method] = function () {
      resolve(this);
      return method === "invoke" ? stuck : never;
    };
  }
  import(pathToFileURL(file).href).then(
    (module) => resolve(Object.values(module).find((each) => each instanceof Assistant)),
    reject,
  );
});

const written = JSON.stringify(assistant);
const loaded = JSON.stringify(await loadAssistant(written, { codeFrom: assistant }));
process.stdout.write(`\n${JSON.stringify({ written, loaded })}`, () => process.exit());
