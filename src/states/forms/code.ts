// A struct termios as programmers meet it: in a trace, in a dump from a debugger, or in statements.
import { lex, type Token } from "../../formats/code/lexer.ts";
import { withMacrosExpanded } from "../../formats/code/macros.ts";
import { leavesOf } from "../../formats/code/parser.ts";
import { type Step, type Structure, stepOf } from "../../formats/code/steps.ts";
import { structuresIn } from "../../formats/code/structures.ts";
import { headerNumbers } from "../../formats/views/header.ts";
import { systemNamed } from "../../systems/index.ts";
import { TssttyError } from "../../termios/error.ts";
import { lineSystems, readableSystems } from "../../termios/names.generated.ts";
import type { System } from "../../termios/system.ts";
import type { Snapshot } from "../snapshot.ts";
import { Members } from "./members.ts";
import { readTrace } from "./trace.ts";

/** The lengths of c_cc. Linux has one for termio, one in the kernel, and one in the C library. */
const LENGTHS: Record<string, number[]> = { linux: [8, 19, 32], sunos: [19] };
const SPARC_AND_MIPS = [17, 23];
/** PowerPC's cs7 or cs8 with cread. In the usual numbers it would be cs5 and parodd on a port that cannot receive. */
const [POWERPC_MASK, POWERPC_BITS] = [0xab0, 0xa00];

const slotStep = (name: string, value: number): Step => ({
  ...stepOf("cc", "=", name),
  index: stepOf("cc", "=", name).value,
  value: { kind: "number", value },
});
const RAW = [
  stepOf("iflag", "&^=", "BRKINT PARMRK ISTRIP INLCR IGNCR ICRNL IXON"),
  stepOf("oflag", "&^=", "OPOST"),
  stepOf("lflag", "&^=", "ECHO ECHONL ICANON ISIG IEXTEN"),
  stepOf("cflag", "&^=", "CSIZE PARENB"),
  stepOf("cflag", "|=", "CS8"),
  slotStep("VMIN", 1),
  slotStep("VTIME", 0),
];
const RAW_ON_BSD = [
  stepOf("iflag", "&^=", "IMAXBEL IXOFF INPCK IGNPAR"),
  stepOf("iflag", "|=", "IGNBRK"),
  stepOf("lflag", "&^=", "ECHOE ECHOK NOFLSH TOSTOP PENDIN"),
  stepOf("cflag", "|=", "CREAD"),
];
const RAW_ON_LINUX = [stepOf("iflag", "&^=", "IGNBRK")];

/** Where the system is not known, cfmakeraw may do what it does on any. */
function rawSteps({ isConditional }: Step, system: System | undefined): Step[] {
  const own = { linux: RAW_ON_LINUX, freebsd: RAW_ON_BSD, macos: RAW_ON_BSD }[system?.name as string];
  const perhaps = own === undefined ? [...RAW_ON_LINUX, ...RAW_ON_BSD] : [];
  return [
    ...[...RAW, ...(own ?? [])].map((step) => ({ ...step, isConditional, text: "" })),
    ...perhaps.map((step) => ({ ...step, isConditional: true, text: "" })),
  ];
}

function hasNumbers({ member, value, index }: Step): boolean {
  const leaves = member.endsWith("flag") ? leavesOf(value) : [];
  return index?.kind === "number" || leaves.some((leaf) => leaf.kind === "number" && leaf.value !== 0);
}

/** Names mean the same everywhere. Numbers do not, so for them something has to tell the system. */
function systemOf({ steps, source }: Structure): Pick<Snapshot, "system" | "told"> {
  const array = steps.find((step) => step.array?.isCut === false)?.array;
  const length = array?.bytes.length;
  if (source === "strace" || steps.some(({ member }) => member === "line") || length === 32 || length === 31)
    return { system: systemNamed("linux") };
  // As text, 19 may as well be Linux's, in a trace that has lost its other signs.
  if ((length === 19 && !array?.isText) || length === 20)
    return { system: systemNamed(length === 19 ? "sunos" : "macos"), told: "probably" };
  if (steps.some((step) => hasNumbers(step) || step.array?.bytes.length))
    throw new TssttyError(
      `its numbers differ between systems, and nothing tells which it is; name it with --from (${readableSystems().join(", ")})`,
    );
  const terms = steps
    .flatMap(({ value }) => leavesOf(value))
    .flatMap((leaf) => (leaf.kind === "name" ? leaf.name : []));
  const systems = lineSystems().map(systemNamed);
  const counts = systems.map(headerNumbers).map((header) => terms.filter((term) => header.has(term)).length);
  return { system: systems[counts.indexOf(Math.max(...counts))], told: "not at all" };
}

/** Linux has other numbers on SPARC, MIPS and PowerPC. */
function looksForeign(steps: Step[]): boolean {
  return steps.some(({ member, value, array }) =>
    member === "cflag" && value.kind === "number"
      ? (value.value & POWERPC_MASK) === POWERPC_BITS
      : array?.isCut === false && SPARC_AND_MIPS.includes(array.bytes.length),
  );
}

/** Why the characters of an array cannot be told by their places, if they cannot. */
function doubtAbout({ array }: Step, { source }: Structure, system: System, isForeign: boolean): string | undefined {
  if (array === undefined) return undefined;
  if (isForeign) return "c_cc is left unknown, since its order is that of another processor";
  const { length } = array.bytes;
  const fits = (whole: number): boolean =>
    length === whole || (length === whole - 1 && array.isText && source !== "strace");
  if (array.isCut ? length <= 32 : (LENGTHS[system.name] ?? [system.slotCount]).some(fits)) return undefined;
  return `c_cc is left unknown, since no ${system.title} has one of ${length} characters`;
}

function snapshotOf(structure: Structure, from: System | undefined, hasForeignRequest = false): Snapshot {
  const { system, told } = from === undefined ? systemOf(structure) : { system: from, told: undefined };
  const { source, steps, isChange } = structure;
  const isForeign = system.name === "linux" && !isChange && (hasForeignRequest || looksForeign(steps));
  if (isForeign && steps.some(hasNumbers))
    throw new TssttyError(
      "its numbers seem to be those of Linux on SPARC, MIPS or PowerPC, which are not known; a trace with names can be read",
    );
  const members = new Members(system);
  const notes = new Set<string | undefined>();
  for (const step of steps) {
    const doubt = doubtAbout(step, structure, system, isForeign);
    notes.add(doubt ?? (step.array?.isCut ? "c_cc is cut short, so some characters are unknown" : undefined));
    if (step.member === "raw" && (told !== undefined || step.isConditional))
      notes.add("cfmakeraw differs between systems, or depends on a condition; what it may or may not do is unknown");
    const parts = step.member === "raw" ? rawSteps(step, told === undefined ? system : undefined) : [step];
    for (const part of parts) members.take(doubt === undefined ? part : { ...part, array: undefined }, !isChange);
  }
  const settings = members.settings();
  const { isRateHidden } = members;
  if (isRateHidden)
    notes.add(
      `the speed is one without a code (BOTHER), and its rate is not shown${source === "strace" ? "; strace -v shows it" : ""}`,
    );
  const all = [...members.notes(settings), ...[...notes].filter((note) => note !== undefined)];
  return { system, told, source, settings, notes: all, isChange, isRateHidden };
}

function readTokens(tokens: Token[], text: string, from: System | undefined): Snapshot[] {
  const calls = readTrace(tokens, text, (structure, isForeign) => snapshotOf(structure, from, isForeign));
  if (calls.length > 0) return calls;
  const isFromTrace = /\bTC[GS]ETS\w*, \{c_iflags?=/.test(text);
  const structures = structuresIn(withMacrosExpanded(tokens));
  return structures.map((each) => snapshotOf(isFromTrace ? { ...each, source: "strace" } : each, from));
}

const MAIL_QUOTES = /^[ \t]*(?:>[ \t]?)+/gm;
const START_OF_DUMP = /\bioctl\(|\bc_[iocl]flag|\bIflag:|\[\s?\d+L?,/;
const COMMENT_MARKS = /^[ \t]*(?:\/\*+|#+|\*(?!\/))|\/\/+!?/gm;

/** A trace or a dump is read in a comment too, if that is where it begins. Statements in a comment do not run. */
export function readCode(paste: string, from: System | undefined): Snapshot[] {
  const text = paste.replace(MAIL_QUOTES, "");
  const tokens = lex(text);
  const first = text.search(START_OF_DUMP);
  const bare = text.replace(COMMENT_MARKS, "").replace(MAIL_QUOTES, "");
  if (first < 0 || bare === text || tokens.some(({ offset }) => offset === first))
    return readTokens(tokens, text, from);
  const statements = structuresIn(withMacrosExpanded(tokens)).some(({ isChange }) => isChange);
  return statements
    ? readTokens(tokens, text, from)
    : readTokens(lex(bare), bare, from).filter(({ isChange }) => !isChange);
}
