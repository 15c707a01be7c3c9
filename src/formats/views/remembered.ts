/** An old word as it was written, and as it could be told from the state just then. */
export interface WrittenWord {
  written: number;
  derived: number;
}

/** What the old structures hold and termios has no place for. */
export interface Remembered {
  flags?: WrittenWord;
  local?: WrittenWord;
  /** Where MIN and TIME have taken their slots. */
  eof?: number;
  eol?: number;
  /** termiox's reserved and spare modes, which mean nothing here. */
  spare?: { rflag?: number[]; sflag?: number };
}

export function forget(remembered: Remembered): void {
  for (const key of Object.keys(remembered)) delete remembered[key as keyof Remembered];
}

/** A word reads back as it was written, but for the bits whose modes have changed since. */
export function recalled(word: WrittenWord | undefined, derived: number): number {
  const changed = word === undefined ? ~0 : word.derived ^ derived;
  return ((word?.written ?? 0) & ~changed) | (derived & changed);
}
