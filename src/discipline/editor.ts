// Canonical editing: erase, word erase and kill.
import { isContinuation, isWordCharacter } from "./characters.ts";
import type { Driver } from "./driver.ts";
import { BS, NL, SPACE, TAB } from "./modes.ts";

/** The bytes of the line's last character; 0 if there is none, or only the tail of one. */
function lastLength({ input, modes }: Driver): number {
  let at = input.tail - 1;
  while (at > input.lineStart && isContinuation(input.bytes[at], modes)) at--;
  return at < input.lineStart || isContinuation(input.bytes[at], modes) ? 0 : input.tail - at;
}

/** Removes characters from the end while `wanted` says so. `wipes` is false if the key itself is to be echoed. */
function removeWhile(driver: Driver, key: number, wipes: boolean, wanted: (byte: number) => boolean): void {
  const { input, echo, modes } = driver;
  const { on, quirk } = modes;
  const retypes = on.echo && wipes && !on.echoprt && echo.fouled && quirk.reprintsFouledLine;
  let removed = 0;
  for (
    let length = lastLength(driver);
    length > 0 && wanted(input.bytes[input.tail - length]);
    length = lastLength(driver)
  ) {
    input.dropLast(length);
    removed++;
    if (!on.echo) {
      if (on.echoe && quirk.wipesWithoutEcho) for (const byte of [SPACE, BS]) echo.plain(byte);
    } else if (on.echoprt) echo.printErased(length);
    else if (wipes && !retypes) echo.rubOut();
  }
  if (!on.echo) return;
  if (retypes) echo.reprint();
  if (!wipes && !on.echoprt && removed > 0) echo.character(key);
  if (input.lineLength === 0) echo.finishErasing();
}

export function eraseCharacter(driver: Driver, key: number): void {
  let left = 1;
  if (driver.input.lineLength > 0) removeWhile(driver, key, driver.modes.on.echoe, () => left-- > 0);
}

/** Erases what follows the last word, and then the word. */
export function eraseWord(driver: Driver, key: number): void {
  const { modes, input } = driver;
  const alphanumeric = modes.quirk.erasesAlphanumericWords || modes.on.altwerase;
  let inWord = false;
  const wanted = (byte: number): boolean => {
    const belongs = alphanumeric ? isWordCharacter(byte, modes) : byte !== SPACE && byte !== TAB;
    inWord ||= belongs;
    return belongs || !inWord;
  };
  if (input.lineLength > 0) removeWhile(driver, key, modes.on.echoe || modes.quirk.rubsOutWords === true, wanted);
}

export function killLine(driver: Driver, key: number): void {
  const { input, echo, modes } = driver;
  const { on, quirk } = modes;
  if (input.lineLength === 0 && quirk.ignoresKillOfNothing) return;
  if (on.echo && on.echoke && (quirk.killNeedsEchokAndEchoe ? on.echok && on.echoe : on.echoe || on.echoprt)) {
    removeWhile(driver, key, true, () => true);
    return;
  }
  input.dropLast(input.lineLength);
  if (!on.echo) return;
  echo.finishErasing();
  echo.character(key);
  if (on.echok) echo.plain(NL);
}
