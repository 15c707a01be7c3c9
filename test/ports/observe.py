"""What pyserial sees of two ports. Each observation is a function that is true on a real pair."""
import fcntl, json, os, struct, sys, termios, threading, time
import serial

A, B = sys.argv[1:3]
TIOCMIWAIT, TIOCGICOUNT = 0x545C, 0x545D


def input_modes(port, flags):
    modes = termios.tcgetattr(port.fd)
    modes[0] = flags
    termios.tcsetattr(port.fd, termios.TCSANOW, modes)


def counts(port):
    return struct.unpack("20i", fcntl.ioctl(port.fd, TIOCGICOUNT, bytes(80)))


def eventually(condition):
    deadline = time.time() + 10
    while not condition() and time.time() < deadline:
        time.sleep(0.002)
    return condition()


def every_byte_passes(a, b):
    a.write(bytes(range(256)))
    return b.read(256) == bytes(range(256))


def framing_is_kept(a, b):
    a.bytesize, a.parity, a.stopbits = 7, "E", 2
    kept = termios.tcgetattr(a.fd)[2] & (termios.CSIZE | termios.PARENB | termios.CSTOPB)
    return kept == termios.CS7 | termios.PARENB | termios.CSTOPB


def seven_bits_lose_the_eighth(a, b):
    a.bytesize = b.bytesize = 7
    a.write(b"\xc1")
    return b.read() == b"A"


def any_rate_works(a, b):
    a.baudrate = b.baudrate = 74880
    a.write(b"boot")
    return b.read(4) == b"boot"


def a_wrong_speed_garbles(a, b):
    b.baudrate = 57600
    a.write(b"hello, world")
    return not b"hello, world".startswith(b.read(3))


def a_parity_error_is_marked(a, b):
    a.parity, b.parity = "E", "O"
    input_modes(b, termios.INPCK | termios.PARMRK)
    a.write(b"A")
    return b.read(3) == b"\xff\0A"


def a_break_is_marked(a, b):
    input_modes(b, termios.PARMRK)
    a.break_condition = True
    a.break_condition = False
    return b.read(3) == b"\xff\0\0"


def drain_waits_for_the_wire(a, b):
    start = time.monotonic()
    a.write(bytes(1152))
    a.flush()
    return time.monotonic() - start >= 0.099 and a.out_waiting == 0


def queues_count_and_are_discarded(a, b):
    a.write(b"abc")
    counted = eventually(lambda: b.in_waiting == 3)
    a.rtscts, b.rts = True, False
    a.write(bytes(100))
    held = a.out_waiting
    a.reset_output_buffer()
    b.reset_input_buffer()
    return (counted, held, a.out_waiting, b.in_waiting) == (True, 100, 0, 0)


def rts_reaches_cts(a, b):
    before = b.cts
    a.rts = False
    return (before, b.cts, b.dsr) == (True, False, True)


def dtr_reaches_dsr_and_cd(a, b):
    before = b.dsr and b.cd
    a.dtr = False
    return (before, b.dsr, b.cd, b.cts) == (True, False, False, True)


def a_close_drops_dtr_and_an_open_raises_it(a, b):
    a.close()
    closed = b.dsr
    fd = os.open(A, os.O_RDWR)
    opened = b.dsr
    os.close(fd)
    return (closed, opened) == (False, True)


def a_wire_can_be_waited_for(a, b):
    waiter = threading.Thread(target=fcntl.ioctl, args=(b.fd, TIOCMIWAIT, termios.TIOCM_CD))
    waiter.start()
    a.rts = False
    waiter.join(0.05)
    waited = waiter.is_alive()
    while waiter.is_alive():
        a.dtr = not a.dtr
        waiter.join(0.05)
    return waited


def changes_and_bytes_are_counted(a, b):
    before = counts(b)
    a.rts, a.rts = False, True
    a.write(b"abc")
    b.read(3)
    return [after - was for after, was in zip(counts(b), before)][:6] == [2, 0, 0, 0, 3, 0]


def low_latency_can_be_asked_for(a, b):
    a.set_low_latency_mode(True)
    return every_byte_passes(a, b)


def with_slow_reader(a, b, option):
    for port in a, b:
        port.baudrate = 4000000
        setattr(port, option, True)
    data = b"0123456789" * 80000
    writer = threading.Thread(target=a.write, args=(data,))
    writer.start()
    # Nothing is read until the sender has come to rest. Without flow control, that is when it has sent everything.
    sent = None
    while sent != (sent := counts(a)[5]):
        time.sleep(0.2)
    held = writer.is_alive()
    return held and b.read(len(data)) == data


def rts_cts_loses_nothing(a, b):
    return with_slow_reader(a, b, "rtscts")


def xon_xoff_loses_nothing(a, b):
    return with_slow_reader(a, b, "xonxoff")


results = {}
for name, observe in list(globals().items()):
    if getattr(observe, "__code__", None) and observe.__code__.co_varnames[: observe.__code__.co_argcount] == ("a", "b"):
        with serial.Serial(A, 115200, timeout=20) as a, serial.Serial(B, 115200, timeout=20) as b:
            results[name] = observe(a, b)
print(json.dumps(results))
