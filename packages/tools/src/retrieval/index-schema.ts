import { TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";
import type { Database } from "better-sqlite3";
import { searchable } from "./keywords.ts";

// The prefix lets an index share a file with an event store.
export const FIRST_SCHEMA = `
  create table retrieval_documents (
    id text primary key, text text not null, metadata text not null, digest text not null, embedder text);
  create index retrieval_documents_by_embedder on retrieval_documents (embedder);
  create table retrieval_chunks (
    id integer primary key,
    document_id text not null references retrieval_documents on delete cascade,
    heading text not null, text text not null, start_line integer not null, end_line integer not null);
  create index retrieval_chunks_by_document on retrieval_chunks (document_id);
  create table retrieval_vectors (
    id integer primary key references retrieval_chunks on delete cascade, vector blob not null);
  create virtual table retrieval_words using fts5 (
    heading, text, content = '', contentless_delete = 1, tokenize = 'porter unicode61 remove_diacritics 2');
  create trigger retrieval_forget_words after delete on retrieval_chunks
    begin delete from retrieval_words where rowid = old.id; end;
  insert into retrieval_version values (1);`;

/** Adds pages, and indexes the stored passages' words again as `searchable` splits them. Vectors are kept. */
const PAGES_AND_SCRIPTS = `
  alter table retrieval_chunks add column page integer;
  drop table retrieval_words;
  create virtual table retrieval_words using fts5 (
    heading, text, content = '', contentless_delete = 1, tokenize = 'porter ascii');
  insert into retrieval_words (rowid, heading, text)
    select id, searchable(heading), searchable(text) from retrieval_chunks;
  update retrieval_version set version = 2;`;

const MIGRATIONS = [FIRST_SCHEMA, PAGES_AND_SCRIPTS];

/** Brings an index's tables to the current version. The caller holds a write transaction. */
export function migrate(database: Database, path: string): void {
  database.exec("create table if not exists retrieval_version (version integer not null)");
  const version = database.prepare<[], number>("select version from retrieval_version").pluck().get() ?? 0;
  if (version > MIGRATIONS.length) {
    const message = `The index ${quote(path)} was written by a newer Topica. Upgrade to use it.`;
    throw new TopicaError("STORE_TOO_NEW", message);
  }
  database.function("searchable", searchable);
  for (const migration of MIGRATIONS.slice(version)) database.exec(migration);
}
