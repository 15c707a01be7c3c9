"""pyserial's own RFC 2217 server, on a port that loops back. It serves one client, and says what was set."""
import socket, threading, types
import serial, serial.rfc2217

port, listener = serial.serial_for_url("loop://", timeout=0.02), socket.create_server(("127.0.0.1", 0))
print("ready", listener.getsockname()[1], flush=True)
client = listener.accept()[0]
manager = serial.rfc2217.PortManager(port, types.SimpleNamespace(write=client.sendall))


def read():
    while True:
        client.sendall(b"".join(manager.escape(port.read(port.in_waiting or 1))))
        manager.check_modem_lines()


threading.Thread(target=read, daemon=True).start()
while data := client.recv(1024):
    port.write(b"".join(manager.filter(data)))
print(port.baudrate, port.bytesize, port.parity, port.stopbits, flush=True)
