// What is known of a struct termios after each step.
import { type Bits, either, evaluate, exactly, numberOf, UNKNOWN } from "../../formats/code/bits.ts";
import { type ByteArray, type Expression, leavesOf } from "../../formats/code/parser.ts";
import { MEMBERS, type Step } from "../../formats/code/steps.ts";
import { stateOfPatch } from "../../formats/save-string.ts";
import { headerNumbers } from "../../formats/views/header.ts";
import { type SettingName, settingAt } from "../../termios/names.generated.ts";
import { emptyPatch, statedSettings, stateWord } from "../../termios/patch.ts";
import { CFLAG, OTHER_RATE, WORD_NAMES } from "../../termios/places.ts";
import { primitiveOf, type Settings } from "../../termios/settings.ts";
import { codedRate, type SpeedName, speedMask, speedNames } from "../../termios/speeds.ts";
import { holds, maskOf, namesOf, type System, wordOf } from "../../termios/system.ts";
import { naming } from "./findings.ts";

/** Other names that headers and strace have for these. */
const SYNONYMS: Record<string, string> = { XTABS: "TAB3", OXTABS: "TAB3", VSWTC: "VSWTCH", CCTS_OFLOW: "CRTSCTS" };
const LINUX_NUMBERS = { N_TTY: 0, BOTHER: 0x1000, CBAUDEX: 0x1000, CIBAUD: 0x100f0000, IBSHIFT: 16 };
/** What may stand before a constant. After anything else, a name is some variable's member. */
const NAMESPACE = /^(?:|unix|syscall|termios|C)$|::|^[A-Z]\w+$|^libc$/;
const RATE_NAME = /^B(\d{1,9})$/;
const OUTPUT_CODE = 0xffff;

interface Known {
  words: Bits[];
  slots: (number | undefined)[];
  line?: number;
  /** The speeds beside the control word. One that is not given by name may be a rate or a code. */
  ispeed?: string | number;
  ospeed?: string | number;
  /** Whether the control word was given a speed. Otherwise its code of 0 is only waiting for cfsetspeed. */
  hasCode?: boolean;
}

const nothing = (): Known => ({ words: [UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN], slots: [] });

export class Members {
  readonly #system: System;
  readonly #header: Map<string, number>;
  readonly #strange = new Set<string>();
  readonly #conditional = new Set<string>();
  /** The terms that have gone into a field of several bits, by their field. */
  readonly #fields = new Map<SettingName, string>();
  #known = nothing();

  constructor(system: System) {
    this.#system = system;
    const extra = Object.entries({ _POSIX_VDISABLE: system.disabled, ...(system.name === "linux" && LINUX_NUMBERS) });
    this.#header = new Map([...headerNumbers(system), ...extra]);
  }

  /** Whether the control word says that the rate has no code, and no member gives it. */
  get isRateHidden(): boolean {
    const { ospeed } = this.#known;
    return ospeed === "BOTHER" || (!ospeed && this.#coded("ospeed") === OTHER_RATE);
  }

  /** After a step that may be passed over, only what it would leave as it is stays known. */
  take(step: Step, isDump: boolean): void {
    const before = this.#known;
    const after: Known = { ...before, words: [...before.words], slots: [...before.slots] };
    this.#known = after;
    this.#perform(step, isDump);
    if (!step.isConditional) return;
    if (step.text !== "") this.#conditional.add(`${step.operator} ${step.text}`.replace(/^= /, ""));
    after.words = after.words.map((bits, word) => either(bits, before.words[word]));
    after.slots = after.slots.map((value, slot) => (value === before.slots[slot] ? value : undefined));
    for (const name of ["line", "ispeed", "ospeed", "hasCode"] as const)
      if (after[name] !== before[name]) after[name] = undefined;
  }

  settings(): Settings {
    const system = this.#system;
    const { words, slots, line } = this.#known;
    const patch = {
      ...emptyPatch(system, 0),
      slots: Array.from({ length: system.slotCount }, (_, at) => slots[at] ?? -1),
    };
    for (const [word, { ones, zeros }] of words.entries()) stateWord(patch, word, ones >>> 0, (ones | zeros) >>> 0);
    const stated = [...statedSettings(patch, stateOfPatch(patch))];
    const settings = new Map(stated.filter(([name]) => namesOf(system).includes(name) && this.#isWhole(name)));
    for (const side of speedNames()) {
      const rate = this.#rate(side);
      if (rate === undefined) settings.delete(side);
      else settings.set(side, rate);
    }
    if (line !== undefined && holds(system, "line")) settings.set("line", line);
    return settings;
  }

  /** To be asked after `settings`. */
  notes(settings: Settings): string[] {
    const halfSet = [...this.#fields].filter(([name]) => !settings.has(name)).map(([, term]) => term);
    return [
      ...naming("not understood", [...this.#strange, ...halfSet]),
      ...naming("left unknown, since it depends on a condition", this.#conditional),
    ];
  }

  #isWhole(name: SettingName): boolean {
    const word = wordOf(this.#system, name);
    return word < 0 || numberOf(this.#known.words[word] ?? UNKNOWN, maskOf(this.#system, name)) !== undefined;
  }

  #perform(step: Step, isDump: boolean): void {
    const { member, array } = step;
    const known = this.#known;
    const word = WORD_NAMES.indexOf(member);
    if (word >= 0) this.#assignWord(word, step, isDump);
    else if (member === "all")
      Object.assign(known, nothing(), { line: undefined, ispeed: undefined, ospeed: undefined });
    else if (member === "line") known.line = this.#byteOf(step);
    else if (member !== "cc") this.#assignSpeed(step, isDump);
    else if (step.index === undefined) this.#assignArray(array, isDump);
    else {
      const slot = this.#numberOf(step.index);
      if (slot === undefined) known.slots = [];
      else if (slot < this.#system.slotCount) known.slots[slot] = this.#byteOf(step);
    }
  }

  /** In a dump, slots that were given by name come first, and stay. */
  #assignArray(array: ByteArray | undefined, isDump: boolean): void {
    const named = isDump ? this.#known.slots : [];
    this.#known.slots = Array.from({ length: this.#system.slotCount }, (_, slot) => named[slot] ?? array?.bytes[slot]);
  }

  #assignSpeed(step: Step, isDump: boolean): void {
    const { member, operator, value } = step;
    const known = this.#known;
    const isNamed = operator === "=" && value.kind === "name" && /^B(?:\d{1,9}|OTHER)$/.test(value.name);
    const speed = isNamed ? value.name : this.#plainNumberOf(step);
    for (const side of speedNames()) if (member === "speed" || member === side) known[side] = speed;
    // The functions write the code into the control word too.
    const [mask, { ones, zeros }] = [speedMask(this.#system), known.words[CFLAG]];
    if (!isDump && this.#coded("ospeed") !== OTHER_RATE)
      known.words[CFLAG] = { ones: ones & ~mask, zeros: zeros & ~mask };
  }

  #assignWord(word: number, { member, owner = "", operator, value, text }: Step, isDump: boolean): void {
    const known = this.#known;
    const self: Expression = { kind: "name", owner, name: `c_${member}` };
    const isSelf = (leaf: Expression): boolean =>
      leaf.kind === "name" && leaf.owner === owner && MEMBERS.get(leaf.name) === member;
    const operands = [self, operator === "&^=" ? ({ kind: "~", operand: value } as const) : value];
    const other: Expression = { kind: "other", text: `c_${WORD_NAMES[word]} ${operator} ${text}` };
    const whole: Expression =
      operator === "="
        ? value
        : operator === "|="
          ? { kind: "|", operands }
          : /^&\^?=/.test(operator)
            ? { kind: "&", operands }
            : other;
    const from = (old: Bits): Bits => evaluate(whole, (leaf) => (isSelf(leaf) ? old : this.#leaf(leaf, word)));
    known.words[word] = from(known.words[word]);
    if (operator === "|=") for (const leaf of leavesOf(value)) if (leaf.kind === "name") this.#noteField(leaf.name);
    if (word !== CFLAG) return;
    const mask = speedMask(this.#system);
    if (numberOf(from(exactly(0)), mask) === 0 && numberOf(from(exactly(mask)), mask) === mask) return;
    // A change of the code outranks the speeds that were set before.
    if (!isDump) known.ispeed = known.ospeed = undefined;
    const isCode = (leaf: Expression): boolean =>
      leaf.kind === "name" ? /^B(?:\d|OTHER)/.test(leaf.name) : leaf.kind === "number" && (isDump || leaf.value !== 0);
    known.hasCode = !operator.startsWith("&") && leavesOf(value).some(isCode);
  }

  #noteField(term: string): void {
    const name = RATE_NAME.test(term) ? "ospeed" : this.#settingOf(term);
    const field = name === "ospeed" ? "CBAUD" : name?.toUpperCase();
    if (name !== undefined && field !== term && !(term in SYNONYMS))
      this.#fields.set(name, `${term} without ~${field}`);
  }

  #settingOf(term: string): SettingName | undefined {
    const primitive = primitiveOf(term.toLowerCase());
    return primitive && holds(this.#system, settingAt(primitive.index)) ? settingAt(primitive.index) : undefined;
  }

  /** `word` is the flag word that it stands in, if any. */
  #leaf(leaf: Expression, word = -1): Bits {
    if (leaf.kind === "other") this.#strange.add(leaf.text);
    if (leaf.kind !== "name" || MEMBERS.has(leaf.name)) return UNKNOWN;
    const term = Object.hasOwn(SYNONYMS, leaf.name) ? SYNONYMS[leaf.name] : leaf.name;
    const setting = word < 0 ? undefined : this.#settingOf(term);
    const isElsewhere = setting !== undefined && wordOf(this.#system, setting) !== word;
    const value = isElsewhere || !NAMESPACE.test(leaf.owner) ? undefined : this.#header.get(term);
    if (value === undefined) this.#strange.add(isElsewhere ? `${term} in c_${WORD_NAMES[word]}` : term);
    return exactly(value);
  }

  #numberOf(expression: Expression): number | undefined {
    return numberOf(evaluate(expression, (leaf) => this.#leaf(leaf)));
  }

  /** Arithmetic on a member is not worked out. */
  #plainNumberOf({ operator, value, text }: Step): number | undefined {
    return this.#numberOf(operator === "=" ? value : { kind: "other", text: `${operator} ${text}` });
  }

  #byteOf(step: Step): number | undefined {
    const value = this.#plainNumberOf(step);
    if (value === undefined || value <= 0xff) return value;
    this.#strange.add(step.text);
    return undefined;
  }

  #coded(side: SpeedName): number | undefined {
    const { words, hasCode } = this.#known;
    const mask = speedMask(this.#system);
    const code = numberOf(words[CFLAG], mask) ?? numberOf(words[CFLAG], this.#header.get("CBAUD"));
    return hasCode && mask !== 0 && code !== undefined ? codedRate(this.#system, code, side) : undefined;
  }

  /** Beside the code, C libraries keep that code again, or the rate, or 0. */
  #rate(side: SpeedName): number | undefined {
    const [system, speed, coded] = [this.#system, this.#known[side], this.#coded(side)];
    if (typeof speed === "string") return RATE_NAME.test(speed) ? Number(speed.slice(1)) : undefined;
    if (system.speedCodes === undefined) return speed;
    if (coded === OTHER_RATE) return speed === LINUX_NUMBERS.BOTHER ? undefined : speed || undefined;
    if (!speed) return coded;
    const rate = (speed & ~(speedMask(system) & OUTPUT_CODE)) === 0 ? codedRate(system, speed, "ospeed") : speed;
    if (rate === OTHER_RATE || coded === undefined || coded === rate) return rate === OTHER_RATE ? coded : rate;
    this.#strange.add(`the speed ${speed} beside a control word for ${coded}`);
    return undefined;
  }
}
