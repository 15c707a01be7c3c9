// The entry of the native build, which has the bridge linked in.
import { NO_DATA, Op, type Platform } from "../../lines/bridge.ts";
import { errnoError } from "../../lines/errno.ts";
import { main } from "./main.ts";

declare function bridgeCall(operation: number, fd: number, argument: number, data: Uint8Array): number;

const platform: Platform = {
  call: (operation, fd, argument, data) => bridgeCall(operation, fd, argument, data),
  copyPermissions: (from, to) => {
    const result = bridgeCall(Op.copyPermissions, from, to, NO_DATA);
    if (result < 0) throw errnoError(-result, "cannot keep the file's mode");
    return result === 1;
  },
  thread: () => 0,
  exit: (status) => {
    bridgeCall(Op.exit, -1, status, NO_DATA);
  },
};

// The native runtime takes arguments for UTF-8 unchecked. Decoding them repairs bad bytes as Node does.
const words = process.argv.slice(2).map((word) => Buffer.from(word).toString("utf8"));
platform.exit(main(words, platform));
