// The entry of the native build, which has its C files linked in.
import { existsSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { NO_DATA, Op, type Platform } from "../../lines/os/bridge.ts";
import { errnoError } from "../../lines/os/errno.ts";
import { main } from "./main.ts";

declare function bridgeCall(operation: number, fd: number, argument: number, data: Uint8Array): number;
declare function copyPermissions(from: number, to: number): number;
declare function replaceProcess(path: Uint8Array): number;

const platform: Platform = {
  call: (operation, fd, argument, data) => bridgeCall(operation, fd, argument, data),
  copyPermissions: (from, to) => {
    const result = copyPermissions(from, to);
    if (result < 0) throw errnoError(-result, "cannot keep the file's mode");
    return result === 1;
  },
  thread: () => 0,
  exit: (status) => {
    bridgeCall(Op.exit, -1, status, NO_DATA);
  },
};

/** An npm install puts this executable in the place of bin/tsstty, and keeps that launcher beside it for the Node build. */
function preferNode(): void {
  const launcher = existsSync("/proc/self/exe") ? `${dirname(realpathSync("/proc/self/exe"))}/tsstty.sh` : "";
  if (existsSync(launcher)) replaceProcess(Buffer.from(`${launcher}\0`));
}

if (process.env.TSSTTY_RUNTIME === "node") preferNode();
// The native runtime takes arguments for UTF-8 unchecked. Decoding them repairs bad bytes as Node does.
const words = process.argv.slice(2).map((word) => Buffer.from(word).toString("utf8"));
platform.exit(main(words, platform));
