import { lstatSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf, quote } from "@topica/core/internal";
import { misuse } from "../exit.ts";
import type { Session } from "../session/session.ts";
import { out } from "../terminal/screen.ts";
import { oneLine, shellWord } from "../terminal/text.ts";
import { type Project, projectAt } from "./project.ts";
import { agentSource, ENV_EXAMPLE, GITIGNORE, packageSource, testSource } from "./templates.ts";

const ENDINGS = ["ts", "mts", "js", "mjs"];

/** Adds an agent, its test and their settings to a folder. It changes no file that is there. */
export async function init(session: Session, { name = "agent" }: { name?: string }, folder = "."): Promise<void> {
  if (!/^[a-z][\w-]{0,63}$/i.test(name)) {
    throw misuse(
      `--name must be a letter and up to 63 letters, digits, underscores or hyphens, but is ${quote(name)}.`,
    );
  }
  const project = projectAt(folder);
  // These endings make a file ESM in any project.
  const [ts, js] = project.isEsm ? ["ts", "js"] : ["mts", "mjs"];
  const [agentFile, testFile] = [`${name}.${ts}`, `${name}.test.${ts}`];
  const code = {
    [agentFile]: agentSource(name),
    [testFile]: testSource(`${name}.${js}`, project.usesVitest ? "vitest" : "node:test"),
  };
  const files = {
    ...code,
    ".env.example": ENV_EXAMPLE,
    ...(project.isNew && { "package.json": packageSource(testFile), ".gitignore": GITIGNORE }),
  };
  const created: string[] = [];
  const kept: string[] = [];
  try {
    mkdirSync(folder, { recursive: true });
    refuseOthersCode(folder, [...ENDINGS.map((ending) => `${name}.${ending}`), testFile], code);
    for (const [file, text] of Object.entries(files)) (writeNew(join(folder, file), text) ? created : kept).push(file);
  } catch (error) {
    throw "syscall" in Object(error) ? misuse(`Cannot write to ${quote(folder)}: ${messageOf(error)}`, error) : error;
  }

  const next = nextSteps(project, folder, agentFile, testFile);
  if (session.options.json) return out.json({ created, kept, next });
  for (const file of created) out.line(`Created ${oneLine(join(folder, file))}`);
  for (const file of kept) out.line(`Kept    ${oneLine(join(folder, file))}, which was there`);
  out.line("\nThe agent's model is scripted, so it runs with no key. For a real one, put a line such as");
  out.line("MODEL=openai/gpt-4o-mini and its key into .env. Keep .env and topica.db* out of version control.\n");
  for (const step of next) out.line(`  ${oneLine(step)}`);
}

/** The agent and its test work only as a pair, so neither is written beside somebody's file of the same name. */
function refuseOthersCode(folder: string, names: readonly string[], own: Readonly<Record<string, string>>): void {
  for (const name of names) {
    const path = join(folder, name);
    if (!lstatSync(path, { throwIfNoEntry: false })) continue;
    if (statSync(path, { throwIfNoEntry: false })?.isFile() && readFileSync(path, "utf8") === own[name]) continue;
    throw misuse(`${quote(path)} exists, so nothing was written. Choose another name with --name, or another folder.`);
  }
}

/** Returns whether the file was written. */
function writeNew(path: string, text: string): boolean {
  try {
    writeFileSync(path, text, { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  }
}

function nextSteps(
  { isInstalled, usesVitest }: Project,
  folder: string,
  agentFile: string,
  testFile: string,
): string[] {
  const missing = [
    ...(isInstalled("topica") ? [] : ["<Topica's git URL or tarball>"]),
    ...["zod", ...(usesVitest ? [] : ["tsx"])].filter((name) => !isInstalled(name)),
  ];
  return [
    ...(folder === "." ? [] : [`cd ${shellWord(folder)}`]),
    ...(missing.length > 0 ? [`npm install ${missing.join(" ")}`] : []),
    `npx topica run ${agentFile} "Where is order 1042?"`,
    `npx topica dev ${agentFile}`,
    usesVitest ? `npx vitest run ${testFile}` : `npx tsx --test ${testFile}`,
  ];
}
