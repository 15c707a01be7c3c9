// The entry of the Node build.

import { nodePlatform } from "../../lines/os/node-platform.ts";
import { main } from "./main.ts";

nodePlatform.exit(main(process.argv.slice(2), nodePlatform));
