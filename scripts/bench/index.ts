// `npm run bench [startup] [throughput]`; by default both.
import { benchStartup } from "./startup.ts";
import { benchThroughput } from "./throughput.ts";

const wanted = process.argv.slice(2);
if (wanted.length === 0 || wanted.includes("startup")) await benchStartup();
if (wanted.length === 0 || wanted.includes("throughput")) await benchThroughput();
