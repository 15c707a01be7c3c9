// Canonical editing: erase, word erase and kill.

import { isContinuation, isWordCharacter } from "../characters.ts";
import { BS, type Current, NL, SPACE, TAB } from "../modes.ts";
import type { Echo } from "./echo.ts";
import type { InputQueue } from "./queue.ts";

export class Editor {
  readonly #line: Current;
  readonly #input: InputQueue;
  readonly #echo: Echo;

  constructor(line: Current, input: InputQueue, echo: Echo) {
    this.#line = line;
    this.#input = input;
    this.#echo = echo;
  }

  eraseCharacter(key: number): void {
    let left = 1;
    this.#removeWhile(key, this.#line.modes.on.echoe, () => left-- > 0);
  }

  /** Erases what follows the last word, and then the word. */
  eraseWord(key: number): void {
    const { modes } = this.#line;
    const { on, behaviour } = modes;
    const taken: boolean[] = [];
    const wanted = (byte: number): boolean => {
      const letter = isWordCharacter(byte, modes);
      if (behaviour.word === "alphanumeric" ? !letter : byte === SPACE || byte === TAB) return taken.length === 0;
      // With altwerase, this character of the word sets the class of the rest.
      const model = taken[behaviour.word === "sameClass" ? 0 : 1];
      taken.push(letter);
      return !on.altwerase || (model ?? letter) === letter;
    };
    this.#removeWhile(key, on.echoe || behaviour.erase === "wipes", wanted);
  }

  killLine(key: number): void {
    const [input, echo] = [this.#input, this.#echo];
    const { on, behaviour } = this.#line.modes;
    if (input.lineLength === 0 && behaviour.kill === "withAllThree") return;
    const erases = {
      withAllThree: on.echoke && on.echok && on.echoe,
      withEchoe: on.echoke && (on.echoe || on.echoprt),
      withEchoke: on.echoke,
      unlessFouled: on.echoke && !on.echoprt && !echo.isFouled(0),
      always: true,
    }[behaviour.kill];
    if (on.echo && erases) {
      this.#removeWhile(key, on.echoe || behaviour.kill === "withEchoke", () => true);
      return;
    }
    input.dropLast(input.lineLength);
    if (!on.echo) return;
    echo.finishErasing();
    echo.character(key);
    if (on.echok || (on.echoke && behaviour.kill === "unlessFouled")) echo.plain(NL);
  }

  /** The bytes of the line's last character; 0 if there is none, or only the tail of one. */
  #lastLength(): number {
    const input = this.#input;
    const { modes } = this.#line;
    let at = input.length - 1;
    while (at > input.lineStart && isContinuation(input.byteAt(at), modes)) at--;
    return at < input.lineStart || isContinuation(input.byteAt(at), modes) ? 0 : input.length - at;
  }

  /** Removes characters from the end while `wanted` says so. `wipes` is false if a key is to be echoed instead. */
  #removeWhile(key: number, wipes: boolean, wanted: (byte: number) => boolean): void {
    const [input, echo] = [this.#input, this.#echo];
    const { on, value, behaviour } = this.#line.modes;
    if (input.lineLength === 0) return;
    const style = behaviour.erase;
    // The BSD kernels handle each character as an erase of its own.
    const eachAlone = style === "echoeFirst" || style === "sparing";
    const prints = on.echoprt && !(style === "echoeFirst" && on.echoe);
    let [removed, mustRetype] = [false, false];
    for (
      let length = this.#lastLength();
      length > 0 && wanted(input.byteAt(input.length - length));
      length = this.#lastLength()
    ) {
      const position = input.length - length;
      const fouled = echo.isFouled(position - input.lineStart) || (style === "retypes" && echo.movedBack(position));
      if (!on.echo) {
        if (on.echoe && style === "oneColumn") echo.plain(SPACE, BS);
      } else if (prints) echo.printErased(length);
      else if (fouled && (style === "sparing" || (wipes && style !== "oneColumn"))) mustRetype = true;
      else if (wipes && !mustRetype) echo.rubOut(position);
      else if (!wipes && eachAlone) echo.character(value.erase);
      input.dropLast(length);
      removed = true;
      if (mustRetype && eachAlone) echo.reprint();
      mustRetype &&= !eachAlone;
    }
    if (!on.echo) return;
    if (mustRetype) echo.reprint();
    if (removed && !wipes && !prints && !eachAlone) echo.character(key);
    if (input.lineLength === 0 && style === "wipes") echo.finishErasing();
  }
}
