// The one operand parser: words in, steps out. It never touches a line.
import { isSaveString, parseSaveString } from "../formats/save-string.ts";
import type { Change, Policy } from "../termios/changes.ts";
import { quoted, TssttyError } from "../termios/error.ts";
import { at, kindAt } from "../termios/names.generated.ts";
import { DISABLED, digitsValue } from "../termios/notation.ts";
import { ALL_BITS, emptyPatch, omitsRate, type Patch, stateWord } from "../termios/patch.ts";
import { ABSENT, WORD_NAMES } from "../termios/places.ts";
import { isSetting, largestValue, primitiveOf } from "../termios/settings.ts";
import { holdsRate, isSpeedAt } from "../termios/speeds.ts";
import { defaultState, get } from "../termios/state.ts";
import { maskOf, type System, sharesSlots } from "../termios/system.ts";
import type { Dialect } from "./dialect.ts";
import { operandHint, rateHint } from "./hints.ts";
import { speakerOn } from "./index.ts";
import { checkedSpeed, readValue, speedValue } from "./values.ts";
import type { Printed } from "./vocabulary.ts";
import { allOperands, everyVocabulary, expansionOf, isPrinting, type Vocabulary, vocabularyOf } from "./vocabulary.ts";

/** What one operand does. */
export type Step = { kind: "change"; changes: Change[] } | { kind: "print"; what: Printed };

export interface Program {
  steps: Step[];
  /** Whether pending output is sent before the changes take effect. */
  drain: boolean;
  /** Where the result will differ from the words, or the words may not be what was meant. */
  notes: string[];
}

/** In a foreign dialect these pass over what the line lacks or refuses. */
function isReset(word: string): boolean {
  return word === "sane" || word === "cooked" || word === "raw" || word === "-raw" || word === "-cooked";
}

/** Reads the `WORD=0`, `WORD=default,A` and `WORD+N` of an expansion. */
function wordPatch(token: string, system: System): Patch {
  const word = WORD_NAMES.findIndex((name) => token.startsWith(name));
  if (word < 0) throw new Error(`a dialect's table has the unknown word '${token}'`);
  const operator = token.charAt(WORD_NAMES[word].length);
  const parts = token.slice(WORD_NAMES[word].length + 1).split(",");
  const value = parts[0] === "default" ? system.defaultWords()[word] : digitsValue(parts[0], 16);
  let mask = operator === "=" ? ALL_BITS : value;
  for (const kept of parts.slice(1)) {
    if (!isSetting(kept)) throw new Error(`a dialect's table has the unknown mode '${kept}'`);
    mask = (mask & ~maskOf(system, kept)) >>> 0;
  }
  const patch = emptyPatch(system, 0);
  stateWord(patch, word, operator === "-" ? 0 : value, mask);
  return patch;
}

const MOST_NOTES = 10;

class Parser {
  readonly program: Program = { steps: [], drain: true, notes: [] };
  private readonly words: string[];
  private readonly dialect: Dialect;
  private readonly line: System;
  private readonly multibyteLocale: boolean;
  private readonly own: Vocabulary;
  /** The steps of the words that took no value, so that a repeated word costs no more memory. */
  private readonly known = new Map<string, Step>();
  private changes: Change[] = [];
  private next = 0;

  constructor(words: string[], dialect: Dialect, line: System, multibyteLocale: boolean) {
    this.words = words;
    this.dialect = dialect;
    this.line = line;
    this.multibyteLocale = multibyteLocale;
    this.own = vocabularyOf(dialect, speakerOn(dialect, line), multibyteLocale);
  }

  parse(): void {
    while (this.next < this.words.length) {
      const word = String(this.words[this.next]);
      this.next += 1;
      if (word === "drain" || word === "-drain") this.program.drain = word === "drain";
      else this.program.steps.push(this.stepOf(word));
    }
  }

  private stepOf(word: string): Step {
    if (isPrinting(word)) return { kind: "print", what: word };
    const known = this.known.get(word);
    if (known !== undefined) return known;
    const next = this.next;
    this.changes = [];
    this.operand(word);
    const step: Step = { kind: "change", changes: this.changes };
    if (this.next === next) this.known.set(word, step);
    return step;
  }

  private note(message: string | undefined): void {
    if (message !== undefined && this.program.notes.length < MOST_NOTES && !this.program.notes.includes(message))
      this.program.notes.push(message);
  }

  private operand(word: string): void {
    if (this.combination(word, this.own, "require")) return;
    const primitive = primitiveOf(word);
    if (primitive !== undefined) {
      if (primitive.value !== undefined) this.store(primitive.index, primitive.value, "require");
      else this.set(primitive.index, word, this.takeValue(word), "require");
    } else if (isSaveString(word)) {
      this.restore(word);
    } else if (speedValue(word) >= 0 || digitsValue(word.charAt(0), 10) >= 0) {
      const rate = checkedSpeed("speed", word);
      this.store(at.ospeed, rate, "require");
      this.store(at.ispeed, rate, "require");
    } else {
      for (const other of everyVocabulary(this.multibyteLocale)) if (this.combination(word, other, "require")) return;
      throw new TssttyError(`unknown operand ${quoted(word)}${operandHint(word, allOperands(this.own))}`);
    }
  }

  private takeValue(word: string): string {
    if (this.next >= this.words.length) throw new TssttyError(`missing value after ${quoted(word)}`);
    this.next += 1;
    return String(this.words[this.next - 1]);
  }

  /** Expands an alias or combination, if the word is one. */
  private combination(word: string, vocabulary: Vocabulary, outer: Policy): boolean {
    const tokens = expansionOf(vocabulary, word);
    if (tokens === undefined) return false;
    const foreignReset = isReset(word) && vocabulary.speaker !== this.line;
    /** The setting whose value the next token is. */
    let awaited = -1;
    let policy = outer;
    for (const written of tokens) {
      if (awaited >= 0) {
        this.set(awaited, word, written, policy);
        awaited = -1;
        continue;
      }
      const optional = written.startsWith("?");
      const token = optional ? written.slice(1) : written;
      policy = optional || foreignReset ? "pass" : outer;
      const primitive = primitiveOf(token);
      if (primitive === undefined) {
        if (!this.combination(token, vocabulary, policy))
          this.changes.push({ kind: "patch", patch: wordPatch(token, vocabulary.speaker), policy });
      } else if (primitive.value === undefined) awaited = primitive.index;
      else this.store(primitive.index, primitive.value, policy);
    }
    // An alias of a setting that takes a value.
    if (awaited >= 0) this.set(awaited, word, this.takeValue(word), policy);
    if (foreignReset && sharesSlots(this.line) && (word === "sane" || word === "cooked")) {
      // Back in canonical mode, the slots that held min and time are eof and eol again.
      this.store(at.eof, get(defaultState(this.line), "eof"), "pass");
      this.store(at.eol, DISABLED, "pass");
    }
    return true;
  }

  private set(index: number, word: string, text: string, policy: Policy): void {
    const kind = kindAt(index);
    const value = readValue(kind, word, text, this.dialect, this.own.speaker.disabled);
    const largest = largestValue(kind);
    if (value > largest)
      this.note(`${word}: ${quoted(text)} is more than a terminal holds, so it is set to ${largest}`);
    // Stock profiles set characters, such as dsusp, that only their own system has.
    const isForeign =
      kind === "char" && this.line.homeAt(index) === ABSENT && this.own.speaker.homeAt(index) !== ABSENT;
    this.store(index, Math.min(value, largest), isForeign && policy === "require" ? "list" : policy);
  }

  private store(index: number, value: number, policy: Policy): void {
    if (isSpeedAt(index)) this.checkRate(value);
    this.changes.push({ kind: "set", index, value, policy });
  }

  private checkRate(value: number): void {
    if (!holdsRate(this.line, value)) {
      const rates = this.line.speedCodes?.rates() ?? [0];
      const nearest = rates.reduce((best, rate) => (Math.abs(rate - value) < Math.abs(best - value) ? rate : best), 0);
      throw new TssttyError(`a ${this.line.title} line has no speed ${value}; the nearest is ${nearest}`);
    }
    this.note(rateHint(value));
  }

  private restore(word: string): void {
    // A gfmt1 string that names no system is taken as the line's own, so that its bits go in unchanged.
    const keyedLine = word.includes("gfmt1") && this.line.speedCodes === undefined;
    const patch = parseSaveString(word, keyedLine ? this.line : this.own.speaker);
    if (omitsRate(patch)) this.note("the save string states no speed, so the speed is left as it is");
    this.changes.push({ kind: "patch", patch, policy: "list" });
  }
}

export function parseOperands(words: string[], dialect: Dialect, line: System, multibyteLocale: boolean): Program {
  if (words.length === 0) return { steps: [], drain: true, notes: [] };
  const parser = new Parser(words, dialect, line, multibyteLocale);
  parser.parse();
  return parser.program;
}

/** The changes of a program, for callers that have nowhere to print. */
export function changesOf(program: Program): Change[] {
  return program.steps.flatMap((step) => {
    if (step.kind === "print")
      throw new TssttyError(`'${step.what}' prints and changes nothing, so it has no place here`);
    return step.changes;
  });
}
