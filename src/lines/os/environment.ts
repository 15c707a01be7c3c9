// Variables are read by literal name throughout: in the native build, a computed name copies the whole environment.

/** The locale that governs characters, in lower case. */
export function localeName(): string {
  return (process.env.LC_ALL || process.env.LC_CTYPE || process.env.LANG || "C").toLowerCase();
}

export function isMultibyteLocale(): boolean {
  const locale = localeName();
  return (
    locale !== "c" &&
    ["utf-8", "utf8", ".euc", ".gb", ".big5", ".sjis", ".pck"].some((codeset) => locale.includes(codeset))
  );
}

/**
 * npx is a Node program, and puts the terminal back as it found it when it exits. Its variables
 * reach every descendant, so they count only if the command that it was given is ours.
 */
export function npxWarning(command: string): string | undefined {
  if (process.env.npm_command !== "exec" && process.env.npm_lifecycle_event !== "npx") return undefined;
  const started = process.env.npm_lifecycle_script ?? "";
  if (started !== "" && !started.split(" ")[0].includes(command)) return undefined;
  return `npx undoes terminal changes when it exits, so this one will not last; install the package and run ${command} directly`;
}
