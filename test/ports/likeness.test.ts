// Where a virtual port has to act as a 16550's does, and not as a pty.
import { compiled, desk, node, python, withPython } from "../support/ports.ts";
import { Pty } from "../support/pty.ts";
import { testWith } from "../support/run.ts";

describe("like a real port", () => {
  withPython("with its output stopped it takes a few kilobytes, and then does not poll as writable", () => {
    const code = `a, b = serial.Serial(A, rtscts=True), serial.Serial(B, timeout=10); b.rts = False; taken = 0
while a.out_waiting == taken and select.select([], [a.fd], [], 0)[1]: taken += os.write(a.fd, bytes(1024))
print(taken); b.rts = True; print(len(b.read(taken)), len(select.select([], [a.fd], [], 10)[1]))`;
    expect(desk().under("pair a b", python(code)).stdout).toBe("1024\n1024 1\n");
  });

  withPython("a writer that never pauses gets no more in than the pty holds", () => {
    const code = `a, b = serial.Serial(A, rtscts=True), serial.Serial(B); b.rts = False; most = 0
for _ in range(20):
    taken = 0
    while select.select([], [a.fd], [], 0.02)[1]:
        try: taken += os.write(a.fd, bytes(1024))
        except BlockingIOError: pass
    most = max(most, taken); a.reset_output_buffer()
print(1024 <= most <= 32768)`;
    expect(desk().under("pair a b", python(code)).stdout).toBe("True\n");
  });

  test("a port that adds returns loses no newline, however often its writer is held back", () => {
    const script = `stty -F a 4000000 opost onlcr; stty -F b 4000000; exec 3<b
      yes "" | head -n 500000 >a & timeout 20 head -c 1000000 <&3 | wc -c`;
    expect(desk().under("pair a b", script).stdout).toBe("1000000\n");
  });

  withPython(
    "a stopped port with output processing stays bounded under requests, and a drain waits for all of it",
    () => {
      const code = `a, b = serial.Serial(A, 4000000), serial.Serial(B, 4000000, timeout=10); taken = 0
modes = termios.tcgetattr(a.fd); modes[1] = termios.OPOST; termios.tcsetattr(a.fd, 0, modes); termios.tcflow(a.fd, termios.TCOOFF)
for _ in range(200):
    try: taken += os.write(a.fd, b"x" * 50000)
    except BlockingIOError: pass
    a.out_waiting
termios.tcflow(a.fd, termios.TCOON); a.flush(); a.baudrate = 300
print(taken < 500000, b.read(taken) == b"x" * taken)`;
      expect(desk().under("pair a b", python(code)).stdout).toBe("True True\n");
    },
  );

  withPython("a flush does not reach the sixteen characters in the chip", () => {
    const code = `a, b = serial.Serial(A, 300), serial.Serial(B, 300)
for size in 8, 500: a.write(bytes(size)); a.reset_output_buffer(); a.flush(); time.sleep(0.1); print(min(len(b.read(b.in_waiting)), 16))`;
    expect(desk().under("pair a b", python(code)).stdout).toBe("8\n16\n");
  });

  withPython("TIOCM_LOOP loops data and wires back, and a custom divisor sets the rate", () => {
    const code = `a, b = serial.Serial(A, 38400, timeout=10), serial.Serial(B, 28800, timeout=10); loop = struct.pack("i", 0x8000)
fcntl.ioctl(a.fd, termios.TIOCMBIS, loop); a.write(b"me"); a.rts = False; print(a.read(2), a.cts, b.in_waiting)
fcntl.ioctl(a.fd, termios.TIOCMBIC, loop)
info = list(struct.unpack("18i", fcntl.ioctl(a.fd, termios.TIOCGSERIAL, bytes(72))))
info[4] |= 0x30; info[6] = info[7] // 28800; fcntl.ioctl(a.fd, termios.TIOCSSERIAL, struct.pack("18i", *info))
a.write(b"you"); print(b.read(3), a.cts, struct.unpack("18i", fcntl.ioctl(a.fd, termios.TIOCGSERIAL, bytes(72)))[6])`;
    expect(desk().under("pair a b", python(code)).stdout).toBe("b'me' False 0\nb'you' True 4\n");
  });

  withPython("a device counts its characters, and its line tells of Ctrl-C", () => {
    const client =
      python(`fd = os.open(A, os.O_RDWR | os.O_NOCTTY); os.system("stty -F a -echo noflsh"); os.write(fd, b"ask"); os.read(fd, 9)
print(struct.unpack("20i", fcntl.ioctl(fd, 0x545D, bytes(80)))[4:6])`);
    const code = `const line = simulate(), device = line.device({ path: "a" }), [command, ...words] = ${JSON.stringify(client)};
      line.on("signal", ({ signal }) => console.log(signal)).terminal.once("data", () => line.type("\\x03four\\n"));
      device.spawn(command, words, { stdio: "inherit" }).on("exit", () => device.close());`;
    expect(desk().run(node(code)).stdout).toBe("SIGINT\n(6, 3)\n");
  });

  testWith("mbpoll")("libmodbus and mbpoll talk to a libmodbus server", () => {
    const modbus = compiled("modbus", "-lmodbus");
    const script = `coproc ${modbus} server b; read ready <&$COPROC; ${modbus} client a
      mbpoll -m rtu -b 19200 -P even -r 1 -c 3 -o 10 -1 -q a | grep -o '10.$'; kill $!`;
    expect(desk().under("pair a b", script, { pty: new Pty() }).stdout).toBe(
      "20 right, and a reply of 7 bytes after a flush\n100\n101\n102\n",
    );
  });
});
