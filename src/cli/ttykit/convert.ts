import { type Command, Option } from "commander";
import type { Variant } from "../../states/convert.ts";
import { convertSnapshot, FORMS, type Form } from "../../states/convert.ts";
import { systemKnownAs } from "../../states/read.ts";
import { dialectNames, lineSystems } from "../../termios/names.generated.ts";
import { type Context, STATE_HELP, type StateOptions, subcommand, withStateOptions } from "./arguments.ts";
import { note, printLines } from "./console.ts";
import { loadState, tellNotes } from "./load-state.ts";

interface Options extends StateOptions, Variant {
  to: string;
  as: Form;
  strict?: boolean;
}

function convert(state: string | undefined, options: Options): number {
  const system = systemKnownAs(options.to, lineSystems());
  const snapshot = loadState(state, options);
  tellNotes(snapshot);
  const { text, lost, unknown } = convertSnapshot(snapshot, system, options.json ? "json" : options.as, options);
  if (lost.length > 0) note(`lost on ${system.title}: ${lost.join(", ")}`);
  if (unknown.length > 0) note(`unknown, so left at the defaults of ${system.title}: ${unknown.join(" ")}`);
  if (options.strict && lost.length + unknown.length > 0) return 1;
  printLines([text]);
  return 0;
}

export function convertCommand(context: Context): Command {
  const examples = ['ttykit convert "$(stty -g)" --to macos', "ttykit convert report.txt --to sunos --as operands"];
  const targets = [...new Set([...dialectNames(), ...lineSystems()])];
  return withStateOptions(subcommand("convert", "put a state into another dialect, and list what is lost", examples))
    .argument("[state]", `${STATE_HELP}; by default the terminal`)
    .addOption(
      new Option("--to <dialect>", "the dialect, or system, to convert to").choices(targets).makeOptionMandatory(),
    )
    .addOption(new Option("--as <form>", "what to print").choices(FORMS).default("save"))
    .addOption(
      new Option("--codeset <codeset>", "give the 66 fields that a real SunOS terminal requires").choices([
        "euc",
        "utf8",
      ]),
    )
    .option("--input-speed-code", "give the string that GNU stty on glibc 2.42 and later restores without an error")
    .option("--strict", "print nothing and exit 1 if anything is lost or unknown")
    .option("--json", "the same as --as json")
    .action((state: string | undefined, options: Options) => {
      context.status = convert(state, options);
    });
}
