// Traces played back to real programs, as an ordinary user.
import { writeFileSync } from "node:fs";
import { desk, python, withPython } from "../support/ports.ts";

const lines = (...entries) => entries.map((entry) => `${JSON.stringify(entry)}\n`).join("");
const DIALOGUE = lines({ port: "pc", text: "AT\r" }, { port: "modem", text: "OK\r\n" }, { port: "pc", text: "ATZ\r" });

function replayed(trace, code, words = "a") {
  const here = desk();
  writeFileSync(`${here.folder}/t`, trace);
  return here.under(
    `pair ${words} --replay t`,
    python(`p = serial.Serial("${words.split(" ")[0]}", timeout=10)\n${code}`),
  );
}

withPython("what pair records is replayed, with its wires and pauses, to the port of the same path", () => {
  const here = desk();
  const host = `p = serial.Serial(B, timeout=10); time.sleep(0.3); start = time.time()
for byte in b"ask": p.write([byte]); time.sleep(0.03)
print(p.read(5), time.time() - start > 0.5, p.cts, flush=True)`;
  const device = `d = serial.Serial(A)
def answer(): d.read(3); time.sleep(0.5); d.rts = False; d.write(b"reply")
threading.Thread(target=answer).start()`;
  expect(here.under("pair a b --trace-file t", python(`${device}\n${host}`)).stdout).toBe("b'reply' True False\n");
  expect(here.under("pair b --replay t", python(host))).toEqual({
    status: 0,
    stdout: "b'reply' True False\n",
    stderr: "",
  });
});

withPython("--unpaced leaves the pauses out, and a greeting outlasts the opening of the port", () => {
  const trace = lines(
    { time: 0, port: "pc", event: "open" },
    { time: 0, port: "gps", text: "hello" },
    { time: 900, port: "gps", hex: "00 ff" },
  );
  expect(replayed(trace, "print(p.read(7))", "a --unpaced").stdout).toBe("b'hello\\x00\\xff'\n");
});

withPython("a reply waits for all that came before it", () => {
  const code = 'p.write(b"AT"); time.sleep(0.3); print(p.in_waiting); p.write(b"\\rATZ\\r"); print(p.read(4))';
  expect(replayed(DIALOGUE, code)).toEqual({ status: 0, stdout: "0\nb'OK\\r\\n'\n", stderr: "" });
});

withPython.each([
  ['p.write(b"AX")', `line 1: expected "AT\\r", but the program sent "AX"`],
  ['p.write(b"AT\\r"); p.read(4)', `line 3: expected "ATZ\\r", but the program ended`],
  ['p.write(b"AT\\rAT")', `line 3: expected "ATZ\\r", but the program sent only "AT" and ended`],
  ['p.write(b"AT\\rATZ\\r!")', `after its last line: expected nothing more, but the program sent "!"`],
])("%s fails with the trace's line", (code, message) => {
  expect(replayed(DIALOGUE, code, "a --unpaced")).toEqual({
    status: 1,
    stdout: "",
    stderr: `ttykit: 't', ${message}\n`,
  });
});

withPython("a program that waits for a reply after a wrong request gets a hang-up", () => {
  const { status, stderr } = replayed(DIALOGUE, 'p.timeout = None; p.write(b"no"); p.read()');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/line 1: expected[\s\S]*SerialException/)]);
});

withPython.each([
  ["a mark and CRLF", `\ufeff${DIALOGUE.replaceAll("}\n", "} \r\n\r\n")}`],
  ["UTF-16", Buffer.from(`\ufeff${DIALOGUE}`, "utf16le")],
])("a trace with %s reads like a clean one", (_name, trace) => {
  expect(replayed(trace, 'p.write(b"AT\\r"); print(p.read(2)); p.write(b"ATZ\\r")')).toEqual({
    status: 0,
    stdout: "b'OK'\n",
    stderr: "",
  });
});

test.each([
  ["nonsense", "not a JSON object"],
  ['{"port": "a", "text": "\ufffd"}', "not in UTF-8"],
  ['{"text": "a"}', 'name of a "port"'],
  ['{"port": "a", "hex": "4g"}', "not pairs of hexadecimal digits"],
  ['{"port": "a", "hex": "41", "text": "A"}', 'either "hex" or "text"'],
  ['{"port": "a", "event": "byte"}', 'its "event"'],
  ['{"port": "a", "event": "wires", "dtr": 1}', 'its "dtr"'],
  ['{"port": "a", "text": "a", "time": "1"}', 'its "time"'],
  [" ".repeat(5_000_000), "longer than the limit"],
])("bad line %# is refused with its number, before the command starts", (line, cause) => {
  const { status, stdout, stderr } = replayed(`${DIALOGUE}${line}\n`, "print('started')");
  expect([status, stdout, stderr]).toEqual([
    125,
    "",
    expect.stringMatching(new RegExp(`^ttykit: 't', line 4: .*${cause}`)),
  ]);
});

withPython("megabytes pass both ways to a slow program", () => {
  const hex = Buffer.alloc(4000, "0123456789").toString("hex");
  const trace = lines({ port: "pc", hex }, { port: "device", hex }, { port: "device", hex }).repeat(500);
  const code = `data = b"0123456789" * 400; threading.Thread(target=lambda: [p.write(data) for _ in range(500)]).start()
time.sleep(0.5); print(all(p.read(4000) == data for _ in range(1000)))`;
  expect(replayed(trace, code, "a --unpaced")).toEqual({ status: 0, stdout: "True\n", stderr: "" });
});
