// Checks that every relative link and anchor in the Markdown files resolves, and that the indexes are complete.
// Usage: node scripts/check-links.mjs [FOLDER]. The folder is this repository, or an installed copy of the package.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import GithubSlugger from "github-slugger";
import { marked } from "marked";

const root = resolve(process.argv[2] ?? fileURLToPath(new URL("..", import.meta.url)));

const foldersIn = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !/^(\.|node_modules$|dist$)/.test(entry.name))
    .map(({ name }) => join(folder, name));

const pagesUnder = (folder) => [
  ...readdirSync(folder)
    .filter((name) => name.endsWith(".md") || name === "llms.txt")
    .map((name) => join(folder, name)),
  ...foldersIn(folder).flatMap(pagesUnder),
];

const plainText = (token) => (token.type === "html" ? "" : (token.tokens?.map(plainText).join("") ?? token.text ?? ""));

/** Returns a page's anchors, as GitHub makes them, and its relative links. */
function readPage(page) {
  const slugger = new GithubSlugger();
  const anchors = new Set();
  const links = [];
  marked.walkTokens(marked.lexer(readFileSync(page, "utf8")), (token) => {
    if (token.type === "heading") anchors.add(slugger.slug(plainText(token)));
    if (token.type === "html") for (const [, id] of token.text.matchAll(/\b(?:id|name)="([^"]+)"/g)) anchors.add(id);
    if ((token.type === "link" || token.type === "image") && !/^[a-z]+:/i.test(token.href)) {
      const [path, anchor] = token.href.split("#").map(decodeURIComponent);
      links.push({ href: token.href, target: path ? resolve(dirname(page), path) : page, anchor });
    }
  });
  return { anchors, links };
}

const pages = new Map(pagesUnder(root).map((page) => [page, readPage(page)]));
const problems = [];
const report = (page, problem) => problems.push(`${relative(root, page)}: ${problem}`);

for (const [page, { links }] of pages) {
  for (const { href, target, anchor } of links) {
    if (relative(root, target).startsWith("..") || !existsSync(target)) report(page, `${href} leads to no file.`);
    else if (anchor && pages.get(target)?.anchors.has(anchor) === false) report(page, `${href} leads to no heading.`);
  }
}

/** A page belongs in the nearest README.md above it, so a folder with an index of its own is listed once. */
function indexOf(page) {
  let folder = basename(page) === "README.md" ? dirname(dirname(page)) : dirname(page);
  while (folder !== root && !pages.has(join(folder, "README.md"))) folder = dirname(folder);
  return join(folder, "README.md");
}

function expectListed(index, path) {
  const isListed = pages.get(index)?.links.some(({ target }) => target === path || dirname(target) === path);
  if (!isListed) report(index, `${relative(root, path)} is not listed.`);
}

for (const page of pagesUnder(join(root, "docs"))) expectListed(indexOf(page), page);
for (const example of foldersIn(join(root, "examples"))) expectListed(join(root, "examples", "README.md"), example);

for (const problem of problems) console.error(problem);
const total = [...pages.values()].reduce((sum, { links }) => sum + links.length, 0);
console.log(`Checked ${total} links in ${pages.size} pages, and found ${problems.length} problems.`);
process.exitCode = problems.length > 0 || total === 0 ? 1 : 0;
