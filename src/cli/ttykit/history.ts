// How explain shows a trace: each descriptor's first state, and then each change.
import { compareSnapshots, differencesBetween } from "../../states/comparison.ts";
import { explainSnapshot, snapshotMembers } from "../../states/explanation.ts";
import { byDescriptor, descriptorName } from "../../states/history.ts";
import { type Snapshot, summaryOfSnapshot } from "../../states/snapshot.ts";
import { escaped } from "../../termios/error.ts";
import { isTied, phraseOn } from "../../termios/system.ts";
import { colour, columns, printJson, printLines } from "./console.ts";

function changeInWords(before: Snapshot, after: Snapshot): string {
  const differences = differencesBetween(before, after).filter(({ name }) => !isTied(after.system, name));
  const words = differences.map(({ name, after: value }) => phraseOn(after.system, name, value));
  const speed = after.isRateHidden ? "a speed without a code" : `speed ${after.settings.get("ospeed")}`;
  return [...(before.isRateHidden === after.isRateHidden ? [] : [speed]), ...words].join(" ");
}

function inWords([first, ...later]: Snapshot[], all: boolean): string[] {
  const { summary, settings } = explainSnapshot(first, all);
  const rows = settings.map(({ setting, meaning }) => [setting, meaning]);
  const notes = new Set([first, ...later].flatMap((state) => state.notes));
  const changes = later.flatMap((state, at) => [
    `  ${at + 1}. ${colour.cyan(changeInWords(later[at - 1] ?? first, state))}`,
    `     ${colour.dim(`now ${summaryOfSnapshot(state)}`)}`,
  ]);
  return [
    colour.bold(`${escaped(descriptorName(first)).replace(/^d/, "D")} at first: ${summary}`),
    ...columns(rows, (cell, column) => (column === 0 ? colour.cyan(cell) : cell)),
    ...(changes.length > 0 ? ["Its changes, in order:", ...changes] : ["It does not change."]),
    ...(notes.size > 0 ? ["Notes:", ...[...notes].map((note) => `  ${note}`)] : []),
  ];
}

function asJson([first, ...later]: Snapshot[]): object {
  return {
    descriptor: first.descriptor?.number ?? null,
    path: first.descriptor?.path ?? null,
    first: JSON.parse(`{${snapshotMembers(first).join(",")}}`),
    changes: later.map((state, at) => {
      const { differences, operands } = compareSnapshots(later[at - 1] ?? first, state, undefined);
      return { differences, operands, summary: summaryOfSnapshot(state) };
    }),
    notes: [...new Set([first, ...later].flatMap((state) => state.notes))],
  };
}

export function printHistory(states: Snapshot[], options: { all?: boolean; json?: boolean }): void {
  const histories = byDescriptor(states);
  if (options.json) printJson({ descriptors: histories.map(asJson) });
  else
    printLines(
      histories.flatMap((history, at) => [...(at > 0 ? [""] : []), ...inWords(history, options.all === true)]),
    );
}
