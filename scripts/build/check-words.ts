// A dialect's combinations are text, which the type checker cannot see into. Parsing each one finds a wrong name.
import { dialectNamed } from "../../src/dialects/index.ts";
import { parseOperands } from "../../src/dialects/parser.ts";
import { wordsKeys } from "../../src/dialects/words/compact.generated.ts";
import { systemNamed } from "../../src/systems/index.ts";
import { dialectNames } from "../../src/termios/names.generated.ts";

export function checkWords(): void {
  for (const dialect of dialectNames().map(dialectNamed)) {
    for (const multibyte of [false, true]) {
      for (const key of wordsKeys(dialect.name)) {
        // The number is the value of an alias that takes one, and otherwise a speed.
        for (const sign of ["", "-"])
          parseOperands([key.replace("[-]", sign), "50"], dialect, systemNamed(dialect.system), multibyte);
      }
    }
  }
}
