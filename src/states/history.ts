// Several states from one text: which of them are the same, and in a trace, what became of each descriptor.
import { differencesOf } from "../termios/differences.ts";
import { copyState } from "../termios/state.ts";
import { holds } from "../termios/system.ts";
import { store } from "../termios/translate.ts";
import { meaningOf, type Snapshot } from "./snapshot.ts";

/** One state from two, if they can be the same. */
function merged(a: Snapshot, b: Snapshot): Snapshot | undefined {
  // The one that is sure of its system leads, and of two such the later, if it has the bits.
  const laterLeads = b.told === undefined && (a.told !== undefined || b.bits !== undefined);
  const [main, other] = laterLeads ? [b, a] : [a, b];
  if ((main.system !== other.system && other.told === undefined) || !a.isRateHidden !== !b.isRateHidden)
    return undefined;
  if (a.settings !== b.settings && differencesOf(meaningOf(a), meaningOf(b)).length > 0) return undefined;
  const added = [...other.settings].filter(([name]) => !main.settings.has(name) && holds(main.system, name));
  const bits = main.bits && copyState(main.bits);
  if (bits !== undefined) store(bits, new Map(added));
  return {
    ...main,
    bits,
    repeated: true,
    source: a.source.includes(b.source) ? a.source : `${a.source} and ${b.source} that agree`,
    settings: added.length === 0 ? main.settings : new Map([...main.settings, ...added]),
    notes: [...new Set([...a.notes, ...b.notes])],
  };
}

/** States that agree count as one, wherever they stand. */
export function distinct(snapshots: Snapshot[]): Snapshot[] {
  const states: Snapshot[] = [];
  for (const snapshot of snapshots) {
    const index = states.findLastIndex((state) => merged(state, snapshot));
    if (index < 0) states.push(snapshot);
    else states[index] = merged(states[index], snapshot) as Snapshot;
  }
  return states;
}

export function descriptorName({ descriptor }: Snapshot): string {
  const { number = "unknown", path } = descriptor ?? {};
  return `descriptor ${number}${path === undefined ? "" : ` (${path})`}`;
}

/** Each descriptor's states, in order. */
export function byDescriptor(states: Snapshot[]): Snapshot[][] {
  const histories = new Map<string, Snapshot[]>();
  for (const state of states) {
    const history = histories.get(descriptorName(state)) ?? [];
    histories.set(descriptorName(state), history);
    history.push(state);
  }
  return [...histories.values()];
}

/** The calls of a trace, without those that leave their descriptor as it was. */
function changesIn(calls: Snapshot[]): Snapshot[] {
  const changes: Snapshot[] = [];
  const latest = new Map<string, number>();
  for (const call of calls) {
    const at = latest.get(descriptorName(call)) ?? -1;
    const same = at < 0 ? undefined : merged(changes[at], call);
    if (same !== undefined) changes[at] = { ...same, wasSet: changes[at].wasSet || call.wasSet };
    else latest.set(descriptorName(call), changes.push(call) - 1);
  }
  return changes;
}

/** A trace in which at most one descriptor changes once, and the others show nothing else, is just one or two states. */
export function historyOf(calls: Snapshot[]): Snapshot[] {
  const changes = changesIn(calls);
  const histories = byDescriptor(changes).sort((a, b) => b.length - a.length);
  const [main, others] = [histories[0], histories.slice(1).flat()];
  if (main.length > 2 || histories[1]?.length > 1) return changes;
  if (!others.every((other) => main.some((state) => merged(state, other)))) return changes;
  return main.length === 2 ? main : distinct(changes).slice(0, 1);
}

/** Whether states are more than a before and an after. */
export function isHistory(states: Snapshot[]): boolean {
  return states.length > 2 || byDescriptor(states).length > 1;
}

/** The states of the descriptor that was set last, or failing that, that changed or was looked at last. */
export function lastLeft(states: Snapshot[]): Snapshot[] {
  const histories = byDescriptor(states);
  const firsts = new Set(histories.map(([first]) => first));
  const last =
    states.findLast((state) => state.wasSet) ?? states.findLast((state) => !firsts.has(state)) ?? states.at(-1);
  return histories.find((history) => history.includes(last as Snapshot)) as Snapshot[];
}
