// Answers a question about a folder of text files, records the run in SQLite, and reads the run back.
import { relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { container, TopicaError } from "topica";
import { DocumentIndex, readFolder } from "topica/retrieval";
import { SqliteEventStore } from "topica/sqlite";
import { modelAssistant } from "./model-assistant.ts";
import { passageAssistant } from "./passage-assistant.ts";
import { note, print, shellWord } from "./terminal.ts";
import { timelineOf } from "./timeline.ts";

const USAGE = `Usage: npm start -- [--dir FOLDER] [--store FILE] ["question"]

  --dir    the folder of text and Markdown files (default: Topica's docs)
  --store  the SQLite file that records the run (default: .topica/runs.db in this project)

With OPENAI_API_KEY or OPENAI_BASE_URL set, a model (OPENAI_MODEL) answers. Without, you get the best passages.
`;
const inProject = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

async function indexOf(folder: string): Promise<DocumentIndex> {
  const { documents, skipped, guessed } = await readFolder(folder);
  for (const { path, reason } of skipped.slice(0, 5)) note(`Skipped ${path}: ${reason}.`);
  if (skipped.length > 5) note(`Skipped ${skipped.length - 5} more files.`);
  if (guessed.length > 0) note(`Not Unicode, so read as Windows-1252: ${guessed.join(", ")}.`);
  if (documents.length === 0)
    throw new TopicaError("INVALID_ARGUMENT", `${folder} has no text files. Give another --dir.`);
  note(`Read ${documents.length} ${documents.length === 1 ? "file" : "files"} in ${folder}.`);
  const index = new DocumentIndex({ path: ":memory:" });
  await index.upsert(documents);
  return index;
}

async function ask(question: string, index: DocumentIndex, path: string): Promise<void> {
  const hasModel = process.env.OPENAI_API_KEY || process.env.OPENAI_BASE_URL;
  const assistant = hasModel ? modelAssistant(index) : passageAssistant(index);
  container.registerEventStore(new SqliteEventStore({ path }));
  print(`\nQuestion: ${question}\n\n`);

  const run = assistant.invoke(question);
  let speaking: string | undefined;
  try {
    for await (const update of run) {
      if (update.type === "delta" && update.kind === "text") {
        // A model may say a few words before each search.
        if (speaking && speaking !== update.invocationId) print("\n\n");
        speaking = update.invocationId;
        print(update.text);
      }
      if (update.type === "reset") print("\n[The model starts again.]\n");
    }
  } catch (error) {
    // A run that failed has a log too.
    if (!(error instanceof TopicaError && error.result)) throw error;
    fail(error);
  } finally {
    await container.shutdown();
  }

  // A second store on the file: the timeline comes from the disk, not from this process's memory.
  const store = new SqliteEventStore({ path });
  const events = await store.getAgentEvents(run.assistantRequestId);
  await store.close();
  const [cli, file] = [inProject("dist/topica.js"), path].map((each) => shellWord(shorter(each)));
  print(
    `\n\nRun ${run.assistantRequestId}, read back from ${file} (${events.length} events):\n${timelineOf(events)}\n`,
  );
  print(`\nTo see it in the studio, at http://127.0.0.1:4747/#/runs/${run.assistantRequestId}, run:\n`);
  print(`  node ${cli} studio --store ${file}\n`);
}

const shorter = (path: string) => (relative(".", path).startsWith("..") ? path : relative(".", path));

function fail(error: TopicaError): void {
  note(`\n${error.code}: ${error.message}`);
  process.exitCode = 1;
}

function readArguments() {
  const options = {
    dir: { type: "string" },
    store: { type: "string" },
    help: { type: "boolean", short: "h" },
  } as const;
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    throw new TopicaError("INVALID_ARGUMENT", `${(error as Error).message}\n\n${USAGE}`);
  }
}

try {
  const { values, positionals } = readArguments();
  if (values.help) print(USAGE);
  else {
    const question = positionals.join(" ").trim() || "Does a committed step run again after a crash?";
    const index = await indexOf(resolve(values.dir ?? inProject("docs")));
    await ask(question, index, resolve(values.store ?? inProject(".topica/runs.db")));
  }
} catch (error) {
  if (!(error instanceof TopicaError)) throw error;
  fail(error);
}
