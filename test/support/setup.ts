import fc from "fast-check";
import { closePtys } from "./pty.ts";
import { removeScratch } from "./run.ts";

// TEST_SEED and TEST_RUNS widen the search by hand; the defaults keep every run the same.
fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 20261220), numRuns: Number(process.env.TEST_RUNS ?? 150) });
afterEach(closePtys);
afterAll(removeScratch);
