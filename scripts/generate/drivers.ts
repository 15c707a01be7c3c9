// The page on how each system's driver acts, from the data that the simulated driver runs on.
import { LINE_TABLES } from "../../src/systems/tables.ts";
import { type Behaviour, CHOICES } from "../../src/termios/behaviour.ts";
import { caretNotation } from "../../src/termios/notation.ts";

const SYSTEMS = Object.values(LINE_TABLES).map((table) => table());

const names = (words: string[]): string => words.map((word) => `\`${word}\``).join(", ");

/** A table with a row for each different answer, and the systems that give it. */
function section(title: string, answer: (behaviour: Behaviour) => string): string {
  const groups = Map.groupBy(SYSTEMS, ({ behaviour }) => answer(behaviour()));
  const rows = [...groups].map(([text, systems]) => `| ${systems.map((each) => each.title).join(", ")} | ${text} |\n`);
  return `## ${title}\n\n| systems | what they do |\n|---|---|\n${rows.join("")}`;
}

function delays({ delays }: Behaviour): string {
  const each = delays.map(({ word, milliseconds, perColumn }) => {
    const parts = [milliseconds > 0 && `${milliseconds} ms`, perColumn > 0 && `${perColumn} ms a column`];
    return `\`${word}\` ${parts.filter(Boolean).join(" and ")}`;
  });
  return each.length === 0 ? "The delay settings cause no pause." : `The pauses are ${each.join(", ")}.`;
}

export function driversPage(): Record<string, string> {
  const choices = Object.entries(CHOICES).map(([name, options]: [string, Record<string, string>]) =>
    section(options.title, (behaviour) => options[behaviour[name as keyof typeof CHOICES]]),
  );
  const sections = [
    section(
      "The size of the input queue",
      ({ inputLimit, highWater, lowWater }) =>
        `It holds ${inputLimit} bytes. Flow control stops the sender above ${highWater} and resumes it below ${lowWater}.`,
    ),
    section("Settings that are stored and do nothing", ({ inert }) =>
      inert.length === 0 ? "None is idle on this system alone." : `These are idle: ${names(inert)}.`,
    ),
    section("Settings that act only with `iexten`", ({ extended }) =>
      extended.length === 0 ? "None needs it." : `These need it: ${names(extended)}.`,
    ),
    section("Escaping a special character", ({ escapable }) =>
      escapable.length === 0
        ? "Only `lnext` does that."
        : `A backslash, or the \`quote\` character where there is one, also escapes ${names(escapable)}.`,
    ),
    section(
      "Control characters that `echoctl` leaves alone",
      ({ echoedPlain }) =>
        `These are echoed as they are: ${names(echoedPlain.map((each) => (typeof each === "string" ? each : caretNotation(each))))}.`,
    ),
    section("Output delays", delays),
    ...choices,
  ];
  const text = `<!-- Written by \`npm run generate\` from src/termios/behaviour.ts and src/systems/. -->
# How each system's driver acts

A terminal driver is the part of a kernel that edits lines, echoes keys and maps newlines. The systems agree on most of
that, and this page lists where they differ. Erasing and echo have [a page of their own](line-editing.md).
A word in code type is a setting, which \`man tsstty\` explains.
[The simulated line](simulated-line.md) says where these facts come from.

${sections.join("\n")}`;
  return { "docs/reference/drivers.md": text };
}
