import { setTimeout as delay } from "node:timers/promises";
import type { Command } from "commander";
import { speakerOn } from "../../dialects/index.ts";
import { nodePlatform } from "../../lines/os/node-platform.ts";
import { openTarget } from "../../lines/target.ts";
import { differencesOf, plainValue } from "../../termios/differences.ts";
import { kindOf } from "../../termios/settings.ts";
import { settingsOf } from "../../termios/state.ts";
import { isTied, phraseOn } from "../../termios/system.ts";
import {
  examinedTarget,
  type LineOptions,
  numberUpTo,
  subcommand,
  withLineArgument,
  withLineOptions,
} from "./arguments.ts";
import { colour, note, printLines, terminalNewline } from "./console.ts";

interface Options extends LineOptions {
  interval: number;
  count?: number;
}

/** No kernel reports a change of settings, so the line is polled. */
async function watch(options: Options): Promise<void> {
  const target = examinedTarget(options);
  const line = openTarget(target, nodePlatform);
  const speaker = speakerOn(target.dialect, line.system);
  let left = options.count ?? Number.POSITIVE_INFINITY;
  // Node's own handling of these would put the terminal back as it was when we started.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => nodePlatform.exit(0));
  let last = settingsOf(line.read());
  note(`watching ${line.label}; Ctrl-C ends`);
  while (left > 0) {
    await delay(options.interval);
    const now = settingsOf(line.read());
    const differences = differencesOf(last, now).filter(({ name }) => !isTied(line.system, name));
    last = now;
    if (differences.length === 0) continue;
    const time = new Date();
    const changes = differences.map(({ name, before, after }) => ({
      setting: name,
      from: plainValue(name, before),
      to: plainValue(name, after),
    }));
    const words = differences.map(({ name, before, after }) => {
      const was =
        kindOf(name) === "flag" ? "" : colour.dim(` (was ${phraseOn(speaker, name, before).replace(/^\w+ /, "")})`);
      return phraseOn(speaker, name, after) + was;
    });
    const clock = `${time.toTimeString().slice(0, 8)}.${`${time.getMilliseconds()}`.padStart(3, "0")}`;
    printLines(
      [options.json ? JSON.stringify({ time, changes }) : `${colour.dim(clock)}  ${words.join(" ")}`],
      terminalNewline(),
    );
    left -= 1;
  }
}

export function watchCommand(): Command {
  return withLineOptions(
    subcommand("watch", "print each change to a line's settings as it happens", ["ttykit watch /dev/pts/3"]),
  )
    .argument("[line]", "a device or a simulated line; by default the terminal")
    .option("--interval <ms>", "how often to look; a change that is undone sooner is missed", numberUpTo(60_000, 1), 5)
    .option("--count <n>", "stop after this many changes", numberUpTo(Number.MAX_SAFE_INTEGER, 1))
    .option("--json", "print each change as one line of JSON")
    .action((path: string | undefined, options: Options) => watch(withLineArgument(path, options)));
}
