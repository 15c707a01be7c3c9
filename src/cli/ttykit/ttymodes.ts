import type { Command } from "commander";
import { chosenDialect, speakerOn } from "../../dialects/index.ts";
import { changesOf, parseOperands } from "../../dialects/parser.ts";
import { positionOf } from "../../formats/driver-conf.ts";
import { SUNOS_FIELDS } from "../../formats/save-positional.ts";
import { formatSaveString, parseSaveString, stateOfPatch } from "../../formats/save-string.ts";
import { decodeText, detectMarking } from "../../formats/text.ts";
import { findTtymodes, isUsable, readTtymodes, type Ttymodes, ttymodesProblems } from "../../formats/ttymodes.ts";
import { exactText, withTtymodes } from "../../formats/ttymodes-edit.ts";
import { replaceFile } from "../../lines/file/replace-file.ts";
import { isMultibyteLocale } from "../../lines/os/environment.ts";
import { readDescriptor, readPath, readRegularFile } from "../../lines/os/files.ts";
import { nodePlatform } from "../../lines/os/node-platform.ts";
import { readOptionsConf } from "../../states/read.ts";
import { systemNamed } from "../../systems/index.ts";
import { type Change, Draft, listShortfalls } from "../../termios/changes.ts";
import { escaped, inSource, quoted, TssttyError } from "../../termios/error.ts";
import { defaultState } from "../../termios/state.ts";
import type { System } from "../../termios/system.ts";
import { type Context, subcommand } from "./arguments.ts";
import { note, printJson, printLines } from "./console.ts";
import { printExplanation } from "./explain.ts";

interface Options {
  json?: boolean;
  all?: boolean;
  dryRun?: boolean;
  dialect?: string;
}

function readConf(file: string): Uint8Array {
  return file === "-" ? readDescriptor(0, "standard input") : readPath(file);
}

function storedValue(found: Ttymodes): string | null {
  return found.property?.values[0]?.text ?? null;
}

function show(file: string, options: Options): void {
  const text = decodeText(readConf(file));
  const snapshot = inSource(quoted(file), () => readOptionsConf(text));
  const found = findTtymodes(text);
  for (const { message } of ttymodesProblems(found, SUNOS_FIELDS)) snapshot.notes.push(message);
  const value = storedValue(found);
  if (!options.json && value !== null) printLines([escaped(value)]);
  printExplanation(snapshot, options);
}

function check(file: string, options: Options): number {
  const bytes = readConf(file);
  const text = decodeText(bytes);
  const found = findTtymodes(text);
  const problems = ttymodesProblems(found, SUNOS_FIELDS).map(({ offset, message }) => {
    const [line, column] = positionOf(text, offset);
    return { line, column, message };
  });
  for (const { offset, message } of found.entry?.warnings ?? [])
    note(`${escaped(file)}:${positionOf(text, offset).join(":")}: warning: ${message}`);
  const { encoding, markLength } = detectMarking(bytes);
  if (encoding !== "bytes" || markLength > 0) {
    note(
      `${quoted(file)} ${encoding === "bytes" ? "has a byte-order mark" : "is UTF-16"}; save it as plain ASCII before the kernel reads it`,
    );
  }
  const verdict =
    found.property === undefined ? "sets no ttymodes, so the kernel's default applies" : "ttymodes is valid";
  if (options.json) printJson({ valid: problems.length === 0, value: storedValue(found), problems });
  else if (problems.length === 0) printLines([`${escaped(file)}: ${verdict}`]);
  else printLines(problems.map(({ line, column, message }) => `${escaped(file)}:${line}:${column}: ${message}`));
  return problems.length === 0 ? 0 : 1;
}

/** The new fields. A value that no kernel takes can only be replaced whole, by a save string. */
function editedFields(text: string, changes: Change[], speaker: System): string {
  const sunos = systemNamed("sunos");
  const replaced = changes[0]?.kind === "patch" && changes[0].patch.slots[0] >= 0;
  const patch = replaced && !isUsable(text) ? undefined : readTtymodes(text);
  const draft = new Draft(patch === undefined ? defaultState(sunos) : stateOfPatch(patch));
  draft.apply(changes);
  const fields = formatSaveString(draft.state);
  const shortfalls = draft.shortfalls(stateOfPatch(parseSaveString(fields, sunos)), speaker);
  if (shortfalls.some((each) => each.verdict === "refused"))
    throw new TssttyError(`ttymodes cannot hold ${listShortfalls(shortfalls)}`);
  if (shortfalls.length > 0) note(`ttymodes cannot hold ${listShortfalls(shortfalls)}`);
  return fields;
}

function set(file: string, operands: string[], options: Options): void {
  const sunos = systemNamed("sunos");
  const dialect = chosenDialect(options.dialect ?? (process.env.TSSTTY_DIALECT || "sunos"));
  const program = parseOperands(operands, dialect, sunos, isMultibyteLocale());
  const changes = changesOf(program);
  for (const each of program.notes) note(each);
  let before: string | null = null;
  let after: string | null = null;
  const produce = (): Uint8Array => {
    const { text, encode } = exactText(readRegularFile(file));
    const edited = inSource(quoted(file), () =>
      withTtymodes(text, editedFields(text, changes, speakerOn(dialect, sunos))),
    );
    [before, after] = [storedValue(findTtymodes(text)), storedValue(findTtymodes(edited))];
    return encode(edited);
  };
  if (options.dryRun) produce();
  else {
    // With handlers in place these signals wait for the write, which then leaves no lock behind.
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});
    // A path that is not a readable, regular file is refused before a lock is made beside it.
    readRegularFile(file);
    replaceFile(file, nodePlatform, true, produce);
  }
  if (options.json) printJson({ before, after, written: !options.dryRun });
  else if (options.dryRun)
    printLines([...(before === null ? [] : [`-ttymodes="${escaped(before)}"`]), `+ttymodes="${escaped(after ?? "")}"`]);
}

export function ttymodesCommand(context: Context): Command {
  const conf = "/kernel/drv/options.conf";
  const examples = {
    show: `ttykit ttymodes show ${conf}`,
    check: `ttykit ttymodes check ${conf}`,
    set: `ttykit ttymodes set ${conf} 115200 crtscts -parenb`,
  };
  const showCommand = subcommand("show", "print the value and explain it", [examples.show])
    .argument("<file>", "an options.conf, or - for standard input")
    .option("-a, --all", "explain every setting")
    .option("--json", "print the state as tsstty --json does")
    .action(show);
  const checkCommand = subcommand(
    "check",
    "report what would make the kernel discard the value; exits 1 if anything would",
    [examples.check],
  )
    .argument("<file>", "an options.conf, or - for standard input")
    .option("--json", "print the problems as JSON")
    .action((file: string, options: Options) => {
      context.status = check(file, options);
    });
  const setCommand = subcommand("set", "change or add the value, and keep every other byte", [examples.set])
    .argument("<file>", "an options.conf")
    .argument("[operands...]", "operands or a save string; with none, the value is only brought up to 22 fields")
    .option("--dialect <name>", "the dialect of the operands; by default TSSTTY_DIALECT, else sunos")
    .option("--dry-run", "print the old and new value, and write nothing")
    .option("--json", "print the old and new value as JSON")
    .allowUnknownOption()
    .action(set);
  return subcommand("ttymodes", "show, check or set the ttymodes of a SunOS options.conf", Object.values(examples))
    .addCommand(showCommand)
    .addCommand(checkCommand)
    .addCommand(setCommand);
}
