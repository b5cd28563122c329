import { readdir, realpath, stat } from "node:fs/promises";
import { extname, isAbsolute, join, relative, sep } from "node:path";
import { TopicaError } from "@topica/core";
import { checkOptions, messageOf, quote } from "@topica/core/internal";
import { checkLists } from "../lists.ts";
import type { Document } from "./document.ts";

/** What `readFolder` found. */
export interface FolderContents {
  /** A document's id is its path inside the folder, with `/` between the parts. */
  readonly documents: Document[];
  /** What was not read, and why. A PDF with text on only some pages is listed here too, with the pages that have none. */
  readonly skipped: { readonly path: string; readonly reason: string }[];
  /** The ids of documents that were not Unicode, and were read as Windows-1252. */
  readonly guessed: string[];
}

const isHidden = (name: string) => name.startsWith(".") || name === "node_modules";

/**
 * Reads the text of the files in a folder and its subfolders: plain text, Markdown, HTML, JSON, CSV, PDF and Word. It
 * leaves hidden files alone, and never leaves the folder.
 *
 * @example
 * import { DocumentIndex, readFolder } from "topica/retrieval";
 *
 * const { documents, skipped } = await readFolder("handbook");
 * await new DocumentIndex({ path: "handbook.db" }).upsert(documents);
 */
export async function readFolder(
  folder: string,
  options: {
    /** Such as `[".md", ".txt"]`. Default: any file that holds text. */
    readonly extensions?: readonly string[];
  } = {},
): Promise<FolderContents> {
  checkOptions(options, ["extensions"]);
  const { extensions } = options;
  checkLists({ extensions });
  // The parsers are loaded only by programs that read files.
  const { fileText } = await import("./files/file-text.ts");
  const contents: FolderContents = { documents: [], skipped: [], guessed: [] };
  const wanted = extensions?.map((extension) => extension.toLowerCase().replace(/^\.?/, "."));

  /** Returns or throws the reason if the file, or a part of it, is skipped. */
  async function read(root: string, path: string): Promise<string | undefined> {
    const file = await realpath(join(root, path));
    const inside = relative(root, file);
    if (isAbsolute(inside) || inside.split(sep).some(isHidden))
      return "a link to something hidden or outside the folder";
    const info = await stat(file);
    if (!info.isFile()) return "not a regular file";
    const { text, guessed, omitted } = await fileText(file, path, info.size);
    contents.documents.push({ id: path, text });
    if (guessed) contents.guessed.push(path);
    return omitted;
  }

  async function walk(root: string, prefix: string): Promise<undefined> {
    const entries = await readdir(join(root, prefix), { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = prefix + entry.name;
      const isWanted = entry.isDirectory() || (wanted?.includes(extname(entry.name).toLowerCase()) ?? true);
      if (isHidden(entry.name) || !isWanted) continue;
      const reason = await (entry.isDirectory() ? walk(root, `${path}/`) : read(root, path)).catch(messageOf);
      if (reason) contents.skipped.push({ path, reason });
    }
  }

  try {
    await walk(await realpath(folder), "");
  } catch (cause) {
    const known = { ENOENT: "it does not exist", ENOTDIR: "it is a file. Give the folder that holds it" };
    const reason = known[(cause as { code: keyof typeof known }).code] ?? messageOf(cause);
    throw new TopicaError("INVALID_ARGUMENT", `The folder ${quote(folder)} cannot be read: ${reason}.`, { cause });
  }
  return contents;
}
