import type { SystemName } from "../../termios/names.generated.ts";

/** Signs of each system's report, in the order of trial. They hold up when a paste is rewrapped or cut short. */
const SIGNS: [SystemName, RegExp[]][] = [
  ["bsd43", [/\boldflags:|\bquote\b/, /\b[ilco]flags:/]],
  ["netbsd", [/\bcdtrcts\b/]],
  ["openbsd", [/\b[ilco]flags:/, /\b(?:olcuc|iuclc|xcase)\b/]],
  ["freebsd", [/\b(?:[ilco]flags|cchars):/, /\b(?:erase2|rtsdtr|tab[03])\b|parmrk\s+-?iutf8\s+-?(?:oflags|opost)/]],
  ["macos", [/\b(?:[ilco]flags|cchars):/, /\b(?:oxtabs|cflags)\b|imaxbel\s+-?iutf8/]],
  ["aix", [/\d\s+columns;\s*eucw|\bpending\s+-?iexten\b|\breprint\s+=[^;]{1,12}\sdiscard\s+=/]],
  [
    "sunos",
    [/\b(?:[xy]pixels|csdata|eucw|parext|crtsxoff|defecho|xcibrg)\b|baud;\s+(?:-parity|(?:even|odd|mark|space)p)\b/],
  ],
  ["hpux", [/\b(?:ienqak|crts)\b|=\s+DEL\b|\b(?:eol2|susp|werase)\s+<|line\s+=\s+\d+;\s+rows\s+=/]],
  // GNU's brief report never shows parity, and its full one shows rprnt first.
  ["hpux", [/\bline\s+=\s+\d/, /^(?![\s\S]*\b(?:rprnt|crtscts|rows\s+\d))[\s\S]*\bparenb\b/]],
  ["linux", [/\bline\s+=\s+\d|\brows\s+\d+;|\b(?:cmspar|nl0)\b|\bswtch\s+=[^;]{1,24};\s+start\s+=\s+\^[A-Z]/]],
];

/** Words that all the BSD systems print. */
const ANY_BSD = /\b(?:[ilco]flags|cchars):/;

/** Undefined if nothing tells. */
export function detectSystem(report: string): { name: SystemName; isCertain: boolean } | undefined {
  const name = SIGNS.find(([, signs]) => signs.every((sign) => sign.test(report)))?.[0];
  if (name === undefined) return ANY_BSD.test(report) ? { name: "macos", isCertain: false } : undefined;
  // Without iutf8, a macOS report is like a brief one of NetBSD or OpenBSD.
  return { name, isCertain: name !== "macos" || /\biutf8\b|\bdsrflow\b/.test(report) };
}
