import { LARGEST_SEED } from "../discipline/wire/noise.ts";

/** For noise whose seed the user has not chosen. */
export function randomSeed(): number {
  return Math.floor(Math.random() * LARGEST_SEED);
}
