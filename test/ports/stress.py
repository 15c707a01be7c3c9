"""One side of the stress test: stress.py SIDE SEED SECONDS, in a folder with the joined ports a and b.

Sides 0 and 1 run at the same time, one served and one not. Each writes to a from two processes, each of which has
its own range of bytes, and opens, closes and sets up both ports at random, under a timer's signals. Side 0 also reads
b, where nothing may be missing, and sends numbered lines the other way, which it flushes now and then.
"""
import fcntl, json, os, random, select, signal, struct, sys, termios, time, zlib

side, seed, seconds = int(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3])
CYCLE, LAST_LINES = 61, 200


def again(call, *given):
    while True:
        try:
            return call(*given)
        except termios.error as error:
            if error.args[0] != 4:
                raise
        except InterruptedError:
            pass


def opened(name, chance):
    return os.open(name, chance.choice([os.O_WRONLY | os.O_NOCTTY, os.O_RDWR | os.O_NOCTTY]))


def write_all(fd, data):
    while data:
        data = data[os.write(fd, data):]


def publish(name, value):
    with open(name + ".new", "w") as file:
        json.dump(value, file)
    os.rename(name + ".new", name)


def write_bytes(chance, writer):
    pattern, sent = bytes(64 * writer + at % CYCLE for at in range(3000 + CYCLE)), 0
    while time.monotonic() < end:
        fd = opened("a", chance)
        for _ in range(chance.randrange(3)):
            size = chance.choice([1, 7, 300, 3000])
            write_all(fd, pattern[sent % CYCLE:][:size])
            sent += size
        if chance.random() < 0.1:
            again(termios.tcdrain, fd)
        os.close(fd)
    publish(f"sent{writer}", sent)


def meddle(chance):
    while time.monotonic() < end:
        fd = opened(chance.choice("ab"), chance)
        modes = again(termios.tcgetattr, fd)
        modes[0] ^= termios.IGNPAR
        modes[3] ^= chance.choice([0, termios.ECHOE, termios.NOFLSH])
        try:
            again(termios.tcsetattr, fd, chance.choice([termios.TCSANOW, termios.TCSADRAIN]), modes)
        except termios.error as error:
            # Debian's C library reads the settings back, and the other side may have changed them again.
            if error.args[0] != 22:
                raise
        os.close(fd)
        time.sleep(chance.random() * 0.004)


def line(number):
    return b"%d %d\n" % (number, zlib.crc32(b"%d" % number))


def write_lines(chance):
    number = 0
    while time.monotonic() < end:
        write_all(b, line(number))
        number += 1
        if chance.random() < 0.01:
            again(termios.tcflush, *chance.choice([(a, termios.TCIFLUSH), (b, termios.TCOFLUSH)]))
        time.sleep(chance.random() * 0.001)
    # So that every flush has had its effect, wherever the ports are.
    time.sleep(1)
    write_all(b, b"\n" + b"".join(line(number + more) for more in range(LAST_LINES)))
    publish("lines", number + LAST_LINES)


def start(work, *given):
    if (pid := os.fork()) > 0:
        return pid
    signal.signal(signal.SIGALRM, lambda *_: None)
    signal.setitimer(signal.ITIMER_REAL, 0.003, 0.003)
    work(random.Random(f"{seed} {side} {work.__name__} {given}"), *given)
    os._exit(0)


def read_all():
    got, numbers, rest, names = [0] * 4, [], b"", ["sent0", "sent1", "sent2", "sent3", "lines"]
    others = [bytes(byte for byte in range(256) if byte // 64 != writer) for writer in range(4)]
    patterns = [bytes(64 * writer + at % CYCLE for at in range(4096 + CYCLE)) for writer in range(4)]
    progress = time.monotonic()
    while time.monotonic() - progress < 20:
        for fd in select.select([a, b], [], [], 0.1)[0]:
            try:
                data, progress = os.read(readers[fd], 4096), time.monotonic()
            except BlockingIOError:
                continue
            for writer in range(4) if fd == b else []:
                own = data.translate(None, others[writer])
                assert own == patterns[writer][got[writer] % CYCLE:][: len(own)], f"writer {writer} at {got[writer]}"
                got[writer] += len(own)
            if fd == a:
                *lines, rest = (rest + data).split(b"\n")
                firsts = [each.split(b" ")[0] for each in lines]
                numbers += [int(n) for n, each in zip(firsts, lines) if n.isdigit() and each + b"\n" == line(int(n))]
        if all(map(os.path.exists, names)):
            *sent, count = [json.load(open(name)) for name in names]
            if got == sent and numbers[-LAST_LINES:] == list(range(count - LAST_LINES, count)):
                assert numbers == sorted(set(numbers)), "lines came twice or out of order"
                return sum(got)
    raise AssertionError(f"stalled at {got} and {numbers[-1:]}")


if side == 0:
    a, b = (os.open(name, os.O_RDWR | os.O_NOCTTY) for name in "ab")
    readers = {fd: os.open(name, os.O_RDONLY | os.O_NOCTTY | os.O_NONBLOCK) for fd, name in ((a, "a"), (b, "b"))}
    for fd in a, b:
        modes = termios.tcgetattr(fd)
        modes[4] = modes[5] = termios.B4000000
        termios.tcsetattr(fd, termios.TCSANOW, modes)
    time.sleep(0.3)
    publish("held", True)
    print("ready", flush=True)
while not os.path.exists("held"):
    time.sleep(0.01)
end = time.monotonic() + seconds
children = [start(write_bytes, 2 * side), start(write_bytes, 2 * side + 1), start(meddle)]
if side == 0:
    children.append(start(write_lines))
    total = read_all()
assert all(os.waitpid(pid, 0)[1] == 0 for pid in children)
if side == 0:
    print(f"{total} bytes arrived", flush=True)
