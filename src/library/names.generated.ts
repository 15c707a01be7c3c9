// Written by `npm run generate` from ../termios/setting-table.ts and ../systems/tables.ts.

/** A flag is true while it is on. A field such as `csize` is its word. */
export interface Modes {
  /** Data bits in a character. */
  get csize(): "cs5" | "cs6" | "cs7" | "cs8";
  set csize(value: boolean | string);
  /** A parity bit is sent and expected. */
  get parenb(): boolean;
  set parenb(value: boolean | string);
  /** Parity is odd, not even. */
  get parodd(): boolean;
  set parodd(value: boolean | string);
  /** The parity bit is fixed: mark with parodd, space without. Only on linux. */
  get cmspar(): boolean;
  set cmspar(value: boolean | string);
  /** Two stop bits are sent, not one. */
  get cstopb(): boolean;
  set cstopb(value: boolean | string);
  /** The receiver is on. */
  get cread(): boolean;
  set cread(value: boolean | string);
  /** The modem status lines are ignored. */
  get clocal(): boolean;
  set clocal(value: boolean | string);
  /** The last close hangs up. */
  get hupcl(): boolean;
  set hupcl(value: boolean | string);
  /** Output waits for CTS. Only on linux, sunos, freebsd, macos, bsd43, netbsd, openbsd. */
  get crtscts(): boolean;
  set crtscts(value: boolean | string);
  /** A break is ignored. */
  get ignbrk(): boolean;
  set ignbrk(value: boolean | string);
  /** A break interrupts the foreground job. */
  get brkint(): boolean;
  set brkint(value: boolean | string);
  /** Bytes with parity or framing errors are dropped. */
  get ignpar(): boolean;
  set ignpar(value: boolean | string);
  /** Bytes with errors are marked with the prefix 255, 0. */
  get parmrk(): boolean;
  set parmrk(value: boolean | string);
  /** Input parity is checked. */
  get inpck(): boolean;
  set inpck(value: boolean | string);
  /** Input is cut to seven bits. */
  get istrip(): boolean;
  set istrip(value: boolean | string);
  /** A typed newline becomes a carriage return. */
  get inlcr(): boolean;
  set inlcr(value: boolean | string);
  /** Typed carriage returns are dropped. */
  get igncr(): boolean;
  set igncr(value: boolean | string);
  /** A typed carriage return becomes a newline. */
  get icrnl(): boolean;
  set icrnl(value: boolean | string);
  /** Typed capitals become lower case. Only on linux, sunos, hpux, bsd43, aix, openbsd. */
  get iuclc(): boolean;
  set iuclc(value: boolean | string);
  /** The stop and start characters control output. */
  get ixon(): boolean;
  set ixon(value: boolean | string);
  /** Any character resumes stopped output. */
  get ixany(): boolean;
  set ixany(value: boolean | string);
  /** Stop and start are sent as the input queue fills and empties. */
  get ixoff(): boolean;
  set ixoff(value: boolean | string);
  /** A full input queue rings the bell and keeps its contents. */
  get imaxbel(): boolean;
  set imaxbel(value: boolean | string);
  /** The erase key removes whole UTF-8 characters. Only on linux, freebsd, macos. */
  get iutf8(): boolean;
  set iutf8(value: boolean | string);
  /** Output is processed as the other output modes say. */
  get opost(): boolean;
  set opost(value: boolean | string);
  /** Lower case is sent as capitals. Only on linux, sunos, hpux, bsd43, aix, openbsd. */
  get olcuc(): boolean;
  set olcuc(value: boolean | string);
  /** A newline is sent as carriage return and newline. */
  get onlcr(): boolean;
  set onlcr(value: boolean | string);
  /** A carriage return is sent as a newline. */
  get ocrnl(): boolean;
  set ocrnl(value: boolean | string);
  /** No carriage return is sent in the first column. */
  get onocr(): boolean;
  set onocr(value: boolean | string);
  /** The terminal's newline also returns the carriage. */
  get onlret(): boolean;
  set onlret(value: boolean | string);
  /** Delays are made of fill characters, not time. Only on linux, sunos, hpux, macos, bsd43, aix. */
  get ofill(): boolean;
  set ofill(value: boolean | string);
  /** The fill character is DEL, not NUL. Only on linux, sunos, hpux, macos, bsd43, aix. */
  get ofdel(): boolean;
  set ofdel(value: boolean | string);
  /** Delay after a newline. Only on linux, sunos, hpux, macos, bsd43, aix. */
  get nldly(): "nl0" | "nl1" | "nl2" | "nl3";
  set nldly(value: boolean | string);
  /** Delay after a carriage return. Only on linux, sunos, hpux, macos, bsd43, aix. */
  get crdly(): "cr0" | "cr1" | "cr2" | "cr3";
  set crdly(value: boolean | string);
  /** Delay after a tab; tab3 sends spaces instead. */
  get tabdly(): "tab0" | "tab1" | "tab2" | "tab3";
  set tabdly(value: boolean | string);
  /** Delay after a backspace. Only on linux, sunos, hpux, macos, bsd43, aix. */
  get bsdly(): "bs0" | "bs1";
  set bsdly(value: boolean | string);
  /** Delay after a vertical tab. Only on linux, sunos, hpux, macos, bsd43, aix. */
  get vtdly(): "vt0" | "vt1";
  set vtdly(value: boolean | string);
  /** Delay after a form feed. Only on linux, sunos, hpux, macos, bsd43, aix. */
  get ffdly(): "ff0" | "ff1";
  set ffdly(value: boolean | string);
  /** The keys intr, quit and susp send signals. */
  get isig(): boolean;
  set isig(value: boolean | string);
  /** Input comes in lines that can be edited. */
  get icanon(): boolean;
  set icanon(value: boolean | string);
  /** The keys werase, rprnt, lnext and discard work. */
  get iexten(): boolean;
  set iexten(value: boolean | string);
  /** Typed characters are shown. */
  get echo(): boolean;
  set echo(value: boolean | string);
  /** The erase key takes the character off the screen. */
  get echoe(): boolean;
  set echoe(value: boolean | string);
  /** The kill key starts a new line. */
  get echok(): boolean;
  set echok(value: boolean | string);
  /** The kill key takes the line off the screen. */
  get echoke(): boolean;
  set echoke(value: boolean | string);
  /** Newlines are shown even without echo. */
  get echonl(): boolean;
  set echonl(value: boolean | string);
  /** Control characters are shown as ^X. */
  get echoctl(): boolean;
  set echoctl(value: boolean | string);
  /** Erased characters are printed between slashes. */
  get echoprt(): boolean;
  set echoprt(value: boolean | string);
  /** Capitals are typed and shown with a backslash. Only on linux, sunos, hpux, bsd43, aix, openbsd. */
  get xcase(): boolean;
  set xcase(value: boolean | string);
  /** Signal characters do not flush the queues. */
  get noflsh(): boolean;
  set noflsh(value: boolean | string);
  /** Background jobs stop when they write. */
  get tostop(): boolean;
  set tostop(value: boolean | string);
  /** Output is being thrown away. */
  get flusho(): boolean;
  set flusho(value: boolean | string);
  /** Pending input is retyped at the next key or read. */
  get pendin(): boolean;
  set pendin(value: boolean | string);
  /** The far end does the editing and echo. Only on linux, freebsd, macos, bsd43, netbsd, openbsd. */
  get extproc(): boolean;
  set extproc(value: boolean | string);
  /** The parity bit is fixed: mark with parodd, space without. Only on sunos, aix. */
  get parext(): boolean;
  set parext(value: boolean | string);
  /** Output from a background shell layer is blocked. Only on sunos, hpux. */
  get loblk(): boolean;
  set loblk(value: boolean | string);
  /** RTS drops when the input queue fills. Only on sunos. */
  get crtsxoff(): boolean;
  set crtsxoff(value: boolean | string);
  /** Output waits for CTS (termiox). Only on sunos, hpux. */
  get ctsxon(): boolean;
  set ctsxon(value: boolean | string);
  /** RTS drops when the input queue fills (termiox). Only on sunos, hpux. */
  get rtsxoff(): boolean;
  set rtsxoff(value: boolean | string);
  /** DTR drops when the input queue fills. Only on sunos. */
  get dtrxoff(): boolean;
  set dtrxoff(value: boolean | string);
  /** Output waits for carrier. Only on sunos. */
  get cdxon(): boolean;
  set cdxon(value: boolean | string);
  /** The outgoing clock stops when the input queue fills. Only on sunos. */
  get isxoff(): boolean;
  set isxoff(value: boolean | string);
  /** Source of the transmit clock. Only on sunos. */
  get xmtclk(): "xcibrg" | "xctset" | "xcrset";
  set xmtclk(value: boolean | string);
  /** Source of the receive clock. Only on sunos. */
  get rcvclk(): "rcibrg" | "rctset" | "rcrset";
  set rcvclk(value: boolean | string);
  /** Clock sent on circuit 113. Only on sunos. */
  get tsetclk(): "tsetcoff" | "tsetcrbrg" | "tsetctbrg" | "tsetctset" | "tsetcrset";
  set tsetclk(value: boolean | string);
  /** Clock sent on circuit 128. Only on sunos. */
  get rsetclk(): "rsetcoff" | "rsetcrbrg" | "rsetctbrg" | "rsetctset" | "rsetcrset";
  set rsetclk(value: boolean | string);
  /** Echo is deferred. Only on sunos. */
  get defecho(): boolean;
  set defecho(value: boolean | string);
  /** RTS is raised. Only on hpux. */
  get crts(): boolean;
  set crts(value: boolean | string);
  /** Output pauses for an ENQ/ACK exchange every 80 characters. Only on hpux. */
  get ienqak(): boolean;
  set ienqak(value: boolean | string);
  /** When off, opening the port does not raise RTS and DTR. Only on freebsd. */
  get rtsdtr(): boolean;
  set rtsdtr(value: boolean | string);
  /** The driver ignores the control modes. Only on freebsd, macos, bsd43, netbsd, openbsd. */
  get cignore(): boolean;
  set cignore(value: boolean | string);
  /** RTS drops when the input queue fills. Only on freebsd, macos, bsd43. */
  get rtsflow(): boolean;
  set rtsflow(value: boolean | string);
  /** DTR drops when the input queue fills. Only on freebsd, macos, bsd43. */
  get dtrflow(): boolean;
  set dtrflow(value: boolean | string);
  /** Output waits for DSR. Only on freebsd, macos, bsd43. */
  get dsrflow(): boolean;
  set dsrflow(value: boolean | string);
  /** Output waits for carrier. Only on freebsd, macos, bsd43, netbsd, openbsd. */
  get mdmbuf(): boolean;
  set mdmbuf(value: boolean | string);
  /** Ctrl-D is left out of the output. Only on freebsd, macos, bsd43, aix, netbsd, openbsd. */
  get onoeot(): boolean;
  set onoeot(value: boolean | string);
  /** The werase key stops at punctuation. Only on freebsd, macos, bsd43, aix, netbsd, openbsd. */
  get altwerase(): boolean;
  set altwerase(value: boolean | string);
  /** The status character prints no kernel line. Only on freebsd, macos, bsd43, netbsd, openbsd. */
  get nokerninfo(): boolean;
  set nokerninfo(value: boolean | string);
  /** Space parity is sent, and input parity is not checked. Only on bsd43. */
  get par0(): boolean;
  set par0(value: boolean | string);
  /** Even parity is sent, and input parity is not checked. Only on bsd43. */
  get par1(): boolean;
  set par1(value: boolean | string);
  /** Two stop bits are sent at 110 baud. Only on bsd43. */
  get cstopb110(): boolean;
  set cstopb110(value: boolean | string);
  /** Loss of carrier does not hang up. Only on bsd43. */
  get nohang(): boolean;
  set nohang(value: boolean | string);
  /** A tilde is sent as a backquote. Only on bsd43. */
  get tilde(): boolean;
  set tilde(value: boolean | string);
  /** The erase key wipes with a space, not only a backspace. Only on bsd43. */
  get echocrt(): boolean;
  set echocrt(value: boolean | string);
  /** DTR and CTS control the flow. Only on netbsd. */
  get cdtrcts(): boolean;
  set cdtrcts(value: boolean | string);
}

/** A byte, or null if the character is disabled. */
export interface Characters {
  /** Interrupts the foreground job (SIGINT). */
  intr: number | null;
  /** Quits the foreground job with a core dump (SIGQUIT). */
  quit: number | null;
  /** Erases the last character. */
  erase: number | null;
  /** Erases the whole line. */
  kill: number | null;
  /** Passes the line on at once, or ends the input if the line is empty. */
  eof: number | null;
  /** Ends a line, as newline does. */
  eol: number | null;
  /** A second extra line end. */
  eol2: number | null;
  /** Switches shell layers. Only on linux, sunos, hpux. */
  swtch: number | null;
  /** Resumes output. */
  start: number | null;
  /** Suspends output. */
  stop: number | null;
  /** Suspends the foreground job (SIGTSTP). */
  susp: number | null;
  /** Retypes the line. Only on linux, sunos, freebsd, macos, bsd43, aix, netbsd, openbsd. */
  rprnt: number | null;
  /** Erases the last word. */
  werase: number | null;
  /** Takes the next character literally. */
  lnext: number | null;
  /** Starts or stops throwing output away. Only on linux, sunos, freebsd, macos, bsd43, aix, netbsd, openbsd. */
  discard: number | null;
  /** A second erase character. Only on sunos, freebsd. */
  erase2: number | null;
  /** Suspends the job when it reads this character. Only on sunos, hpux, freebsd, macos, bsd43, aix, netbsd, openbsd. */
  dsusp: number | null;
  /** Asks the foreground job for its status (SIGINFO). Only on sunos, freebsd, macos, bsd43, netbsd, openbsd. */
  status: number | null;
  /** Takes a following erase or kill character literally. Only on bsd43. */
  quote: number | null;
}
