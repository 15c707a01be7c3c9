// The public face of `tsstty/serialport`. Like index.ts, it has to keep working in every later release.
export { createBinding } from "./library/binding.ts";
