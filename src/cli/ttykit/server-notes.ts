// Standard error for a subcommand that serves ports, and so must not wait for its reader.
import { isatty } from "node:tty";
import { Outlet } from "../../lines/os/outlet.ts";
import { COMMAND } from "./console.ts";

let outlet: Outlet | undefined;

export function errorOutlet(): Outlet {
  outlet ??= new Outlet(2, "standard error", () => {});
  return outlet;
}

/** The terminal may be raw, and then does not return the carriage by itself. */
export function errorLine(text: string): string {
  return `${text}${isatty(2) ? "\r\n" : "\n"}`;
}

export function serverNote(message: string): void {
  errorOutlet().write(Buffer.from(errorLine(`${COMMAND}: ${message}`)));
}
