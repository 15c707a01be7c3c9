// Where a text stops being JSON. JSON.parse does not tell that in every build.

const ESCAPES = '"\\/bfnrt';
const DIGITS = "0123456789";

class Scanner {
  at = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** Goes as far as the text is right. */
  scan(): void {
    const closers: string[] = [];
    for (;;) {
      if (closers.length > 0 && closers[closers.length - 1] === "}" && !(this.string() && this.mark(":"))) return;
      const closer = this.mark("{") ? "}" : this.mark("[") ? "]" : "";
      if (closer !== "" && !this.mark(closer)) {
        closers.push(closer);
        continue;
      }
      if (closer === "" && !this.scalar()) return;
      while (closers.length > 0 && this.mark(closers[closers.length - 1])) closers.pop();
      this.skip(" \t\r\n");
      if (closers.length === 0 || !this.mark(",")) return;
    }
  }

  private take(characters: string): boolean {
    const found = this.at < this.text.length && characters.includes(this.text.charAt(this.at));
    if (found) this.at += 1;
    return found;
  }

  private skip(characters: string): boolean {
    const start = this.at;
    while (this.take(characters)) {}
    return this.at > start;
  }

  private mark(character: string): boolean {
    this.skip(" \t\r\n");
    return this.take(character);
  }

  private string(): boolean {
    if (!this.mark('"')) return false;
    while (!this.take('"')) {
      if (this.at >= this.text.length || this.text.charCodeAt(this.at) < 0x20) return false;
      if (!this.take("\\")) this.at += 1;
      else if (this.take("u")) {
        for (let digit = 0; digit < 4; digit++) if (!this.take(`${DIGITS}abcdefABCDEF`)) return false;
      } else if (!this.take(ESCAPES)) return false;
    }
    return true;
  }

  private scalar(): boolean {
    if (this.text.charAt(this.at) === '"') return this.string();
    for (const word of ["true", "false", "null"]) {
      if (this.text.slice(this.at, this.at + word.length) !== word) continue;
      this.at += word.length;
      return true;
    }
    this.take("-");
    if (!(this.take("0") || this.skip(DIGITS)) || (this.take(".") && !this.skip(DIGITS))) return false;
    if (!this.take("eE")) return true;
    this.take("+-");
    return this.skip(DIGITS);
  }
}

/** Such as "line 3, column 14". */
export function placeOfFault(text: string): string {
  const scanner = new Scanner(text);
  scanner.scan();
  const lines = text.slice(0, scanner.at).split("\n");
  const place = `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
  return scanner.at < text.length ? place : `${place}, where it ends too soon`;
}
