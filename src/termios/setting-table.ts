// The one table of settings. `npm run generate` derives names.generated.ts from it: the closed types, and the lookups that tsstty runs on.
import type { ChoiceWord, Kind, SettingName } from "./names.generated.ts";

/** One thing that a line can hold, known by its meaning and not by any system's bit. */
export interface Setting {
  name: SettingName;
  kind: Kind;
  /** The heading under which the manual lists it. */
  group: string;
  /** For a flag, what holds while it is on. */
  meaning: string;
  /** For a flag that is usually on, what holds while it is off. */
  meaningOff: string | undefined;
  /** The operands of a choice. */
  words: ChoiceWord[];
}

const rows: Setting[] = [];
let group = "";

function row(kind: Kind, name: SettingName, meaning: string): void {
  rows.push({ name, kind, group, meaning, meaningOff: undefined, words: [] });
}

function flag(name: SettingName, meaning: string, meaningOff?: string): void {
  rows.push({ name, kind: "flag", group, meaning, meaningOff, words: [] });
}

function char(name: SettingName, meaning: string): void {
  row("char", name, meaning);
}

function choice(name: SettingName, words: ChoiceWord[], meaning: string): void {
  rows.push({ name, kind: "choice", group, meaning, meaningOff: undefined, words });
}

function addRows(): void {
  group = "Speeds and sizes";
  // The output speed comes first because, on SunOS, setting it can move the input speed.
  row("speed", "ospeed", "output speed in baud; 0 hangs up");
  row("speed", "ispeed", "input speed in baud; 0 means the output speed");
  row("size", "rows", "window height in characters");
  row("size", "columns", "window width in characters");
  row("size", "xpixels", "window width in pixels");
  row("size", "ypixels", "window height in pixels");
  row("discipline", "line", "number of the line discipline");
  row("count", "min", "bytes that complete a read when icanon is off");
  row("count", "time", "tenths of a second that a read waits when icanon is off");

  group = "Special characters";
  char("intr", "interrupts the foreground job (SIGINT)");
  char("quit", "quits the foreground job with a core dump (SIGQUIT)");
  char("erase", "erases the last character");
  char("erase2", "a second erase character");
  char("kill", "erases the whole line");
  char("eof", "passes the line on at once, or ends the input if the line is empty");
  char("eol", "ends a line, as newline does");
  char("eol2", "a second extra line end");
  char("swtch", "switches shell layers");
  char("start", "resumes output");
  char("stop", "suspends output");
  char("susp", "suspends the foreground job (SIGTSTP)");
  char("dsusp", "suspends the job when it reads this character");
  char("rprnt", "retypes the line");
  char("werase", "erases the last word");
  char("lnext", "takes the next character literally");
  char("discard", "starts or stops throwing output away");
  char("status", "asks the foreground job for its status (SIGINFO)");
  char("quote", "takes a following erase or kill character literally");

  group = "Control modes";
  choice("csize", ["cs5", "cs6", "cs7", "cs8"], "data bits in a character");
  flag("parenb", "a parity bit is sent and expected");
  flag("parodd", "parity is odd, not even");
  flag("cmspar", "the parity bit is fixed: mark with parodd, space without");
  flag("par0", "space parity is sent, and input parity is not checked");
  flag("par1", "even parity is sent, and input parity is not checked");
  flag("cstopb", "two stop bits are sent, not one");
  flag("cstopb110", "two stop bits are sent at 110 baud");
  flag("cread", "the receiver is on", "the receiver is off, so nothing comes in");
  flag("clocal", "the modem status lines are ignored");
  flag("hupcl", "the last close hangs up", "the modem lines stay up after the last close");
  flag("nohang", "loss of carrier does not hang up");
  flag("loblk", "output from a background shell layer is blocked");
  flag("crts", "RTS is raised");
  flag("nortsdtr", "opening the port does not raise RTS and DTR");
  flag("cignore", "the driver ignores the control modes");

  group = "Hardware flow and clock modes";
  flag("crtscts", "output waits for CTS");
  flag("crtsxoff", "RTS drops when the input queue fills");
  flag("ctsxon", "output waits for CTS (termiox)");
  flag("rtsxoff", "RTS drops when the input queue fills (termiox)");
  flag("dtrxoff", "DTR drops when the input queue fills");
  flag("dsrflow", "output waits for DSR");
  flag("mdmbuf", "output waits for carrier");
  flag("cdtrcts", "DTR and CTS control the flow");
  flag("isxoff", "the outgoing clock stops when the input queue fills");
  choice("xmtclk", ["xcibrg", "xctset", "xcrset"], "source of the transmit clock");
  choice("rcvclk", ["rcibrg", "rctset", "rcrset"], "source of the receive clock");
  choice("tsetclk", ["tsetcoff", "tsetcrbrg", "tsetctbrg", "tsetctset", "tsetcrset"], "clock sent on circuit 113");
  choice("rsetclk", ["rsetcoff", "rsetcrbrg", "rsetctbrg", "rsetctset", "rsetcrset"], "clock sent on circuit 128");

  group = "Input modes";
  flag("ignbrk", "a break is ignored");
  flag("brkint", "a break interrupts the foreground job", "a break does not interrupt");
  flag("ignpar", "bytes with parity or framing errors are dropped");
  flag("parmrk", "bytes with errors are marked with the prefix 255, 0");
  flag("inpck", "input parity is checked");
  flag("istrip", "input is cut to seven bits");
  flag("inlcr", "a typed newline becomes a carriage return");
  flag("igncr", "typed carriage returns are dropped");
  flag(
    "icrnl",
    "a typed carriage return becomes a newline",
    "a typed carriage return stays one, so Enter does not end a line",
  );
  flag("iuclc", "typed capitals become lower case");
  flag("ixon", "the stop and start characters control output", "the stop and start characters are ordinary input");
  flag("ixany", "any character resumes stopped output", "only the start character resumes stopped output");
  flag("ixoff", "stop and start are sent as the input queue fills and empties");
  flag(
    "imaxbel",
    "a full input queue rings the bell and keeps its contents",
    "a full input queue does not ring the bell",
  );
  flag("iutf8", "the erase key removes whole UTF-8 characters", "the erase key removes single bytes");
  flag("ienqak", "output pauses for an ENQ/ACK exchange every 80 characters");

  group = "Output modes";
  flag("opost", "output is processed as the other output modes say", "output is sent exactly as it is written");
  flag("olcuc", "lower case is sent as capitals");
  flag("onlcr", "a newline is sent as carriage return and newline", "a newline is sent without a carriage return");
  flag("ocrnl", "a carriage return is sent as a newline");
  flag("onocr", "no carriage return is sent in the first column");
  flag("onlret", "the terminal's newline also returns the carriage");
  flag("onoeot", "Ctrl-D is left out of the output");
  flag("tilde", "a tilde is sent as a backquote");
  flag("ofill", "delays are made of fill characters, not time");
  flag("ofdel", "the fill character is DEL, not NUL");
  choice("nldly", ["nl0", "nl1", "nl2", "nl3"], "delay after a newline");
  choice("crdly", ["cr0", "cr1", "cr2", "cr3"], "delay after a carriage return");
  choice("tabdly", ["tab0", "tab1", "tab2", "tab3"], "delay after a tab; tab3 sends spaces instead");
  choice("bsdly", ["bs0", "bs1"], "delay after a backspace");
  choice("vtdly", ["vt0", "vt1"], "delay after a vertical tab");
  choice("ffdly", ["ff0", "ff1"], "delay after a form feed");

  group = "Local modes";
  flag("isig", "the keys intr, quit and susp send signals", "the keys intr, quit and susp are ordinary input");
  flag("icanon", "input comes in lines that can be edited", "input is passed on byte by byte, without editing");
  flag(
    "iexten",
    "the keys werase, rprnt, lnext and discard work",
    "the keys werase, rprnt, lnext and discard are ordinary input",
  );
  flag("echo", "typed characters are shown", "typed characters are not shown");
  flag("echoe", "the erase key takes the character off the screen", "erased characters stay on the screen");
  flag("echocrt", "the erase key wipes with a space, not only a backspace", "the erase key only moves the cursor back");
  flag("echok", "the kill key starts a new line", "the kill key does not start a new line");
  flag("echoke", "the kill key takes the line off the screen", "a killed line stays on the screen");
  flag("echonl", "newlines are shown even without echo");
  flag("echoctl", "control characters are shown as ^X", "control characters are echoed as they are");
  flag("echoprt", "erased characters are printed between slashes");
  flag("defecho", "echo is deferred");
  flag("altwerase", "the werase key stops at punctuation");
  flag("xcase", "capitals are typed and shown with a backslash");
  flag("noflsh", "signal characters do not flush the queues");
  flag("tostop", "background jobs stop when they write");
  flag("flusho", "output is being thrown away");
  flag("pendin", "pending input is retyped at the next key or read");
  flag("nokerninfo", "the status character prints no kernel line");
  flag("extproc", "the far end does the editing and echo");
}

/** Every setting, in the model's order. Only what prints meanings has to ask. */
export function settingTable(): Setting[] {
  if (rows.length === 0) addRows();
  return rows;
}
