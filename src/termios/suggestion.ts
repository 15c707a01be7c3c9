// The end of a message about a wrong word. It helps, or it is empty.
import { quoted } from "./error.ts";

/** Edit distance, where swapping two neighbours counts as one edit. */
export function distance(a: string, b: string): number {
  const width = b.length + 1;
  const costs: number[] = [];
  for (let i = 0; i <= a.length; i++) {
    for (let j = 0; j <= b.length; j++) {
      let cost = i + j;
      if (i > 0 && j > 0) {
        const here = i * width + j;
        const replace = costs[here - width - 1] + (a.charAt(i - 1) === b.charAt(j - 1) ? 0 : 1);
        cost = Math.min(replace, costs[here - width] + 1, costs[here - 1] + 1);
        if (i > 1 && j > 1 && a.charAt(i - 1) === b.charAt(j - 2) && a.charAt(i - 2) === b.charAt(j - 1)) {
          cost = Math.min(cost, costs[here - 2 * width - 2] + 1);
        }
      }
      costs.push(cost);
    }
  }
  return costs[costs.length - 1];
}

/** Names what a word processor or a web page has put in place of a plain character. */
export function typography(word: string): string {
  let plain = "";
  let cause = "";
  for (const character of word) {
    const code = character.charCodeAt(0);
    if ((code >= 0x2010 && code <= 0x2015) || code === 0x2212) {
      plain += "-";
      cause = "a typographic dash";
    } else if (code >= 0x2018 && code <= 0x201f) cause = "a typographic quote, which the shell does not remove";
    else if (code === 0xa0) cause = "a no-break space";
    else plain += character;
  }
  if (cause === "") return "";
  return `; it has ${cause}: retype it${cause === "a typographic dash" ? ` as ${quoted(plain)}` : ""}`;
}

/** Up to a third of a word may be wrong. Its sign may not: the opposite is never what was meant. Of equally near candidates, the first wins. */
export function suggestion(word: string, candidates: string[]): string {
  const typographic = typography(word);
  if (typographic !== "" || word.length < 2 || word.length > 40) return typographic;
  const lower = word.toLowerCase();
  let best = "";
  let least = Math.max(Math.floor(word.length / 3), 1) + 1;
  for (const candidate of candidates) {
    const cost = candidate.startsWith("-") === word.startsWith("-") ? distance(lower, candidate) : least;
    if (cost < least) {
      best = candidate;
      least = cost;
    }
  }
  return best === "" ? "" : `; the nearest is ${quoted(best)}`;
}
