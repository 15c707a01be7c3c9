// `npm run bench [startup] [throughput] [ports]`; by default all.
import { benchPorts } from "./ports.ts";
import { benchStartup } from "./startup.ts";
import { benchThroughput } from "./throughput.ts";

const wanted = process.argv.slice(2);
for (const [name, bench] of Object.entries({ startup: benchStartup, throughput: benchThroughput, ports: benchPorts }))
  if (wanted.length === 0 || wanted.includes(name)) await bench();
