// The one operand parser: words in, steps out. It never touches a line.
import { isSaveString, parseSaveString } from "../formats/save-string.ts";
import type { Change, Policy } from "../termios/changes.ts";
import { quoted, suggestion, TssttyError } from "../termios/error.ts";
import { DISABLED, digitsValue } from "../termios/notation.ts";
import { ALL_BITS, emptyPatch, type Patch, stateWord } from "../termios/patch.ts";
import { type Primitive, primitiveOf } from "../termios/settings.ts";
import { holdsRate } from "../termios/speeds.ts";
import { defaultState, get } from "../termios/state.ts";
import { type System, sharesSlots, WORD_NAMES } from "../termios/system.ts";
import type { Dialect } from "./dialect.ts";
import { speakerOn } from "./index.ts";
import { checkedSpeed, readValue, speedValue } from "./values.ts";
import {
  allOperands,
  COMMAND_WORDS,
  everyVocabulary,
  expansionOf,
  type Vocabulary,
  vocabularyOf,
} from "./vocabulary.ts";

export type Step = { kind: "change"; change: Change } | { kind: "print"; what: string };

export interface Program {
  steps: Step[];
  /** Whether pending output is sent before the changes take effect. */
  drain: boolean;
}

/** In a foreign dialect these pass over what the line lacks or refuses. */
const RESETS = ["sane", "cooked", "raw", "-raw", "-cooked"];

/** Reads the `WORD=0`, `WORD=default,A` and `WORD+N` of an expansion. */
function wordPatch(token: string, system: System): Patch {
  const word = WORD_NAMES.findIndex((name) => token.startsWith(name));
  const operator = token.charAt(WORD_NAMES[word].length);
  const parts = token.slice(WORD_NAMES[word].length + 1).split(",");
  const value = parts[0] === "default" ? defaultState(system).words[word] : digitsValue(parts[0], 16);
  let mask = operator === "=" ? ALL_BITS : value;
  for (const kept of parts.slice(1)) mask = (mask & ~(system.fields.get(kept)?.mask ?? 0)) >>> 0;
  const patch = emptyPatch(system);
  stateWord(patch, word, operator === "-" ? 0 : value, mask);
  return patch;
}

class Parser {
  readonly program: Program = { steps: [], drain: true };
  private readonly words: string[];
  private readonly dialect: Dialect;
  private readonly line: System;
  private readonly multibyteLocale: boolean;
  private readonly own: Vocabulary;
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
      const word = this.words[this.next];
      this.next += 1;
      this.operand(word);
    }
  }

  private operand(word: string): void {
    if (this.combination(word, this.own, "require")) return;
    const primitive = primitiveOf(word);
    if (primitive !== undefined) {
      this.set(primitive, word, primitive.value === undefined ? this.takeValue(word) : "", "require");
    } else if (COMMAND_WORDS.includes(word)) {
      if (word.endsWith("drain")) this.program.drain = word === "drain";
      else this.program.steps.push({ kind: "print", what: word });
    } else if (isSaveString(word)) {
      this.restore(word);
    } else if (speedValue(word) >= 0 || digitsValue(word.charAt(0), 10) >= 0) {
      const rate = checkedSpeed("speed", word);
      this.store("ospeed", rate, "require");
      this.store("ispeed", rate, "require");
    } else if (!everyVocabulary(this.multibyteLocale).some((other) => this.combination(word, other, "require"))) {
      throw new TssttyError(`unknown operand ${quoted(word)}${suggestion(word, allOperands(this.own))}`);
    }
  }

  private takeValue(word: string): string {
    if (this.next >= this.words.length) throw new TssttyError(`missing value after ${quoted(word)}`);
    this.next += 1;
    return this.words[this.next - 1];
  }

  /** Expands an alias or combination, if the word is one. */
  private combination(word: string, vocabulary: Vocabulary, outer: Policy): boolean {
    const tokens = expansionOf(vocabulary, word);
    if (tokens === undefined) return false;
    const foreignReset = RESETS.includes(word) && vocabulary.speaker !== this.line;
    for (let index = 0; index < tokens.length; index++) {
      const written = tokens.at(index) ?? "";
      const optional = written.startsWith("?");
      const token = optional ? written.slice(1) : written;
      const policy: Policy = optional || foreignReset ? "pass" : outer;
      const primitive = primitiveOf(token);
      if (primitive === undefined) {
        if (!this.combination(token, vocabulary, policy)) {
          this.change({ kind: "patch", patch: wordPatch(token, vocabulary.speaker), policy });
        }
      } else if (primitive.value !== undefined) this.set(primitive, word, "", policy);
      else if (tokens.length === 1) this.set(primitive, word, this.takeValue(word), policy);
      else {
        index += 1;
        this.set(primitive, word, tokens[index], policy);
      }
    }
    if (foreignReset && sharesSlots(this.line) && (word === "sane" || word === "cooked")) {
      // Back in canonical mode, the slots that held min and time are eof and eol again.
      this.store("eof", get(defaultState(this.line), "eof"), "pass");
      this.store("eol", DISABLED, "pass");
    }
    return true;
  }

  private set(primitive: Primitive, word: string, text: string, policy: Policy): void {
    const value =
      primitive.value ?? readValue(primitive.setting, word, text, this.dialect, this.own.speaker.table.disabled);
    this.store(primitive.setting.name, value, policy);
  }

  private store(name: string, value: number, policy: Policy): void {
    if ((name === "ispeed" || name === "ospeed") && !holdsRate(this.line, value)) {
      const rates = this.line.table.speedCodes?.rates ?? [0];
      const nearest = rates.reduce((best, rate) => (Math.abs(rate - value) < Math.abs(best - value) ? rate : best), 0);
      throw new TssttyError(`a ${this.line.table.title} line has no speed ${value}; the nearest is ${nearest}`);
    }
    this.change({ kind: "set", name, value, policy });
  }

  private restore(word: string): void {
    // A gfmt1 string that names no system is taken as the line's own, so that its bits go in unchanged.
    const keyedLine = word.includes("gfmt1") && this.line.table.speedCodes === undefined;
    const patch = parseSaveString(word, keyedLine ? this.line : this.own.speaker);
    this.change({ kind: "patch", patch, policy: "list" });
  }

  private change(change: Change): void {
    this.program.steps.push({ kind: "change", change });
  }
}

export function parseOperands(words: string[], dialect: Dialect, line: System, multibyteLocale: boolean): Program {
  if (words.length === 0) return { steps: [], drain: true };
  const parser = new Parser(words, dialect, line, multibyteLocale);
  parser.parse();
  return parser.program;
}

/** The changes of a program, for callers that have nowhere to print. */
export function changesOf(program: Program): Change[] {
  return program.steps.map((step) => {
    if (step.kind === "print")
      throw new TssttyError(`'${step.what}' prints and changes nothing, so it has no place here`);
    return step.change;
  });
}
