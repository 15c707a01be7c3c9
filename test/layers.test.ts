import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";

/** As docs/development.md lists them. */
const LAYERS = [
  "termios",
  "systems",
  "formats",
  "dialects",
  "states",
  "discipline",
  "lines",
  "ports",
  "library",
  "cli",
];
const PURE_LAYERS = 6;

const files = readdirSync("src", { recursive: true }).filter((path) => path.endsWith(".ts") && path.includes("/"));
const layerOf = (path) => LAYERS.indexOf(path.split("/")[0]);
const source = (path) => readFileSync(join("src", path), "utf8");
const importsOf = (path) => [...source(path).matchAll(/ from "([^"]+)"/g)].map((match) => match[1]);

const target = (path, name) => relative("src", join("src", path, "..", name));

test("no file imports itself by any route, even for types", () => {
  const circles = [];
  const done = new Set();
  const visit = (path, route) => {
    if (route.includes(path)) circles.push([...route.slice(route.indexOf(path)), path].join(" > "));
    else if (!done.has(path)) {
      for (const name of importsOf(path)) if (name.startsWith(".")) visit(target(path, name), [...route, path]);
      done.add(path);
    }
  };
  for (const path of files) visit(path, []);
  expect(circles).toEqual([]);
});

test("imports point toward the model", () => {
  const wrong = files.flatMap((path) =>
    importsOf(path).filter((name) => name.startsWith(".") && layerOf(target(path, name)) > layerOf(path)),
  );
  expect([files.length > 50, wrong]).toEqual([true, []]);
});

test("the model, formats, dialects and driver use no package but the lexer, and no operating-system API", () => {
  const impure = (path) =>
    importsOf(path).some((name) => !name.startsWith(".") && name !== "moo") ||
    /\b(process\.(env|platform|kill|on)|Date\.|setTimeout|Math\.random)/.test(source(path));
  expect(files.filter((path) => layerOf(path) < PURE_LAYERS && impure(path))).toEqual([]);
});

test.each(["node", "native"])("the %s tsstty imports no package, by any route", (entry) => {
  const reached = new Set([`cli/tsstty/${entry}.ts`]);
  for (const path of reached)
    for (const name of importsOf(path)) if (name.startsWith(".")) reached.add(target(path, name));
  const packages = [...reached].flatMap(importsOf).filter((name) => !/^(?:\.|node:)/.test(name));
  expect([reached.size > 30, packages]).toEqual([true, []]);
});
