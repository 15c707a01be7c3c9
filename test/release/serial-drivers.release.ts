// The executables on Linux's real serial drivers. GNU stty, and the chip's own registers, are the witnesses.
import { bootSerialGuest } from "../support/serial-guest.ts";
import { PROBE_OUTPUT, staticProgram } from "../support/static.ts";

jest.setTimeout(300_000);

let guest = { stop() {} };
beforeAll(async () => {
  guest = await bootSerialGuest({
    tsstty: "release/tsstty",
    ttykit: "release/ttykit",
    gnu: "/bin/stty",
    probe: staticProgram("test/ports/probe.c"),
    setserial: "/bin/setserial",
  });
});
afterAll(() => guest.stop());

/**
 * The registers of ttyS1, and ways to stall it and to wait. All that a script prints is compared, so a condition is
 * polled in silence: while it does not hold yet, the files that it looks at may come and go.
 */
const TOOLS = `
register() { dd if=/dev/port bs=1 skip=$((0x2f8 + $1)) count=1 2>/dev/null | od -An -td1; }
breaking() { [ $(($(register 3) & 64)) != 0 ]; }
dtr() { echo DTR $(($(register 4) & 1)); }
await() { until "$@" >/dev/null 2>&1; do sleep 0.1; done; }
holds() { [ /proc/$1/exe -ef /opt/ttykit ] && ls -l /proc/$1/fd | grep ttyS1; }
catches_hup() { grep '^SigCgt:.*[13579bdf]$' /proc/$1/status; }
stall() {
  exec 3<>/dev/ttyS1 4<>/dev/ttyS2
  gnu 9600 raw -echo ixon clocal <&3; gnu 9600 raw -echo clocal <&4
  printf '\\023\\n' >&4; read -r _ <&3; printf stuck >&3
}
unstall() { printf '\\021' >&4; }
exec 5<>/dev/ttyS1; gnu -drain 9600 clocal hupcl -echo <&5; exec 5>&-
`;
const sh = (script) => guest.sh(TOOLS + script);

test("two 16550s show a static program what the ports of ttykit pair do", async () => {
  expect(await sh("timeout 60 probe /dev/ttyS1 /dev/ttyS2")).toBe(PROBE_OUTPUT);
  expect(await sh("timeout 60 ttykit pair /tmp/a /tmp/b -- probe /tmp/a /tmp/b")).toBe(PROBE_OUTPUT);
});

describe("rates", () => {
  test.each([
    ["8250", "/dev/ttyS1"],
    ["ftdi_sio", "$FTDI"],
    ["cdc-acm", "$ACM"],
    ["pl2303", "$PL2303"],
  ])("on %s one speed alone sets the port's rate, two are refused, and -g restores it", async (_driver, port) => {
    const output = await sh(`exec <${port}; tsstty 9600; saved=$(tsstty -g)
      for words in "ispeed 4800" "ospeed 2400" "ispeed 1200 ospeed 19200" $saved; do
        tsstty $words; echo $? $(gnu speed) $(tsstty speed)
      done`);
    expect(output.split("\n")).toEqual([
      "0 4800 4800",
      "0 2400 2400",
      "tsstty: standard input refused ispeed 1200 (kept ispeed 19200)",
      "1 19200 19200",
      "0 9600 9600",
      "",
    ]);
  });

  test("a rate that the driver rounds by under 2% succeeds with a note, and run starts its command", async () => {
    const output = await sh("tsstty -F $PL2303 74880; echo $?; ttykit run -F $PL2303 10400 -- tsstty -F $PL2303 speed");
    expect(output).toMatch(
      /^tsstty: .* rounded ospeed 74880 \(kept ospeed 75000\).*\n0\nttykit: .* rounded .*\n10416\n$/,
    );
  });

  test("a rate that the driver replaces is refused", async () => {
    expect(await sh("tsstty -F /dev/ttyS1 4000000; echo $?")).toMatch(/refused ospeed 4000000 .*\n1\n$/);
  });

  test("a 16550 that cannot divide to a rate is named, and an FTDI chip that can is not", async () => {
    expect(await sh("tsstty -F /dev/ttyS1 74880; tsstty -F $FTDI 74880; tsstty -F /dev/ttyS1 57600")).toMatch(
      /^tsstty: '\/dev\/ttyS1' reports 74880 baud, but its chip runs at 57600[^\n]*\n$/,
    );
  });
});

describe("a stalled port", () => {
  test.each([
    ["TERM", 143],
    ["HUP", 129],
  ])("run ends on SIG%s while it waits, with nothing changed", async (signal, status) => {
    const output = await sh(`stall; ttykit run -F /dev/ttyS1 300 -- echo started 3>&- &
      await holds $!; await catches_hup $!; kill -${signal} $!; wait $! 2>/dev/null; echo $? $(gnu speed <&3); unstall`);
    expect(output).toBe(`${status} 9600\n`);
  });

  // The kernel's own wait at the last close is lengthened to ten minutes, so that sitting through it cannot pass.
  test("line gives up at its time-out, even as the port's last user", async () => {
    const output = await sh(`stall; setserial /dev/ttyS1 closing_wait 60000
      ttykit line -F /dev/ttyS1 --pause 4000 --drain --timeout 1 3>&- & await holds $!; exec 3>&-
      wait $!; echo $?; setserial /dev/ttyS1 closing_wait 3000`);
    expect(output).toMatch(/^ttykit: drain timed out after 1 s.*\n2\n$/);
  });

  test("a preset times out and loses nothing, and with --flush output it goes through", async () => {
    const output = await sh(`stall; ttykit line -F /dev/ttyS1 4800,8N1 --timeout 0.2; ttykit line -F /dev/ttyS1
      ttykit line -F /dev/ttyS1 4800,8N1 --flush output --timeout 0.2; echo $? $(gnu speed <&3); unstall`);
    expect(output).toMatch(/timed out.*--flush output[\s\S]*queued: 0 in, 5 out\noutput: unknown.*\n.*\n0 4800\n$/);
  });
});

describe("the wires", () => {
  test.each(["TERM", "KILL"])("a break ends when line gets SIG%s", async (signal) => {
    const output = await sh(`exec 3<>/dev/ttyS1; ttykit line -F /dev/ttyS1 --break 60000 & await breaking
      kill -${signal} $!; wait $! 2>/dev/null; echo $(($? > 128)); breaking && echo still on`);
    expect(output).toBe("1\n");
  });

  test("line holds the port for a command, so DTR stays down, and passes its status on", async () => {
    const output =
      await sh(`mkfifo gate; ttykit line -F /dev/ttyS1 --dtr off -- sh -c ': >held; : <gate; exit 7' & await test -e held
      dtr; : >gate; wait $!; echo $?; exec 3<>/dev/ttyS1; dtr`);
    expect(output).toBe("DTR 0\n7\nDTR 1\n");
  });
});

test("run passes on a SIGINT from outside its PID namespace", async () => {
  const output =
    await sh(`unshare -pf ttykit run -F /dev/ttyS1 300 -- sh -c 'trap "echo got it; exit 3" INT; : >ready; while :; do sleep 0.1; done' &
    await test -e ready; kill -INT $(pidof ttykit MainThread); wait $!; echo $? $(gnu -F /dev/ttyS1 speed)`);
  expect(output).toBe("got it\n3 9600\n");
});

describe("tap on a 16550", () => {
  test("passes bytes, settings and wires to the chip, shows what it refuses, and restores", async () => {
    const output =
      await sh(`gnu -F /dev/ttyS1 sane 9600; gnu -F /dev/ttyS2 raw -echo 4800; before=$(gnu -F /dev/ttyS1 -g); exec 4<>/dev/ttyS2
      rm -f set go stop; mkfifo set go stop
      ttykit tap /dev/ttyS1 port -- sh -c 'exec 3<>port; tsstty 4800 cs7 parenb <&3; ttykit line --dtr off <&3; echo ping >&3; head -n 1 <&3
        : >set; : <go; ttykit line --break 60000 <&3 & : <stop; kill $!; tsstty 4000000 <&3 2>&1 | grep -c refused' &
      head -n 1 <&4; echo pong >&4; : <set; echo $(($(register 3) & 63)); dtr; : >go; await breaking; : >stop; wait $!
      [ "$(gnu -F /dev/ttyS1 -g)" = "$before" ] && echo restored; breaking && echo still breaking`);
    expect(output.split("\n").sort()).toEqual(["", "1", "26", "DTR 0", "ping", "pong", "restored"]);
  });

  test("offers it over the network, to a tap that is the client", async () => {
    const output = await sh(`ifconfig lo up; ttykit tap /dev/ttyS2 --listen 7000 2>said & await grep serving said
      ttykit tap rfc2217://127.0.0.1:7000 port -- sh -c 'exec 3<>port 4<>/dev/ttyS1; gnu raw -echo 2400 <&4; tsstty 2400 <&3
        echo there >&3; head -n 1 <&4; echo back >&4; head -n 1 <&3; gnu -F /dev/ttyS2 speed'; kill $!; wait $! 2>/dev/null`);
    expect(output).toBe("there\nback\n2400\n");
  });
});
