import { join } from "node:path";
import { digest } from "@topica/core/internal";
import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "../tools.fixture.ts";
import { DocumentIndex } from "./document-index.ts";
import { FIRST_SCHEMA } from "./index-schema.ts";

test("an index of version 1 is searched by today's rules, keeps its vectors, and gets pages from reindex", async () => {
  const path = join(folderWith(), "index.db");
  const old = new Sqlite(path).exec(`create table retrieval_version (version integer not null); ${FIRST_SCHEMA}`);
  for (const [id, text] of Object.entries({ 1: "Αθήνα", 2: "one\ftwo" })) {
    const version = digest(JSON.stringify([1200, {}, text]));
    old.prepare("insert into retrieval_documents values (?, ?, '{}', ?, 'e')").run(id, text, version);
    old.prepare("insert into retrieval_chunks values (?, ?, '', ?, 1, 1)").run(id, id, text);
    old.prepare("insert into retrieval_words (rowid, heading, text) values (?, '', ?)").run(BigInt(id), text);
    old.prepare("insert into retrieval_vectors values (?, ?)").run(id, Buffer.from(Float32Array.of(1).buffer));
  }
  old.close();

  const index = new DocumentIndex({ path, embedder: { name: "e", embed: async (texts) => texts.map(() => [1]) } });
  onTestFinished(() => index.close());
  const search = (query) => index.search(query, { mode: "keyword" });
  expect(await search("ΑΘΗΝΑ")).toMatchObject([{ documentId: "1", text: "Αθήνα" }]);
  expect(await index.search("any", { mode: "vector" })).toHaveLength(2);
  expect(await index.reindex()).toBe(1);
  expect(await search("two")).toMatchObject([{ text: "two", page: 2 }]);
  await index.delete("1");
  expect(await search("ΑΘΗΝΑ")).toEqual([]);
});
