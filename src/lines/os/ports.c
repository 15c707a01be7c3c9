/*
 * The system calls with which a pty carries a real program's bytes to a simulated line, and with which the
 * program's terminal requests are answered. Linux only. The operations are listed again in port-calls.ts.
 */
#define _GNU_SOURCE
#include <fcntl.h>
#include <linux/seccomp.h>
#include <poll.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#include "bridge.h"

enum operation {
  UNLOCK_PTY, SIGNAL_PTY, SESSION_OF, READ, READ_PACKET, WRITE, SEND, OPEN_TO_WRITE, HAS_HUNG_UP, NEW_EPOLL, WATCH, UNWATCH,
  READY, NEW_INOTIFY, WATCH_PATH, SOCKET_PAIR, RECEIVE, NEW_MEMFD, NEXT_CALL, ANSWER_CALL, IS_CALL_ALIVE, PEEK, POKE
};
enum { MOST_EVENTS = 16, CALL_SIZE = 80, ANSWER_SIZE = 24, ADDRESS_SIZE = 8 };

/* Puts the master in packet mode too, and gives the number of the slave. */
static int unlock_pty(int master) {
  int off = 0, on = 1, number;
  return ioctl(master, TIOCSPTLCK, &off) < 0 || ioctl(master, TIOCPKT, &on) < 0 || ioctl(master, TIOCGPTN, &number) < 0 ? -1 : number;
}

/* A master in packet mode puts a status before what it gives. That goes to the start of `data`, and the rest to `at`. */
static int read_packet(int master, size_t at, uint8_t *data, size_t size) {
  return at < 1 || at > size ? invalid() : (int)readv(master, (struct iovec[]){{data, 1}, {data + at, size - at}}, 2);
}

/* A write that does not wait for a socket, whatever its flags. */
static int send_now(int fd, const uint8_t *data, size_t size) {
  ssize_t count = send(fd, data, size, MSG_DONTWAIT);
  return (int)(count < 0 && errno == ENOTSOCK ? write(fd, data, size) : count);
}

static int watch(int epoll, int fd, const uint8_t *events) {
  struct epoll_event event = {.data.fd = fd};
  memcpy(&event.events, events, sizeof event.events);
  return epoll_ctl(epoll, EPOLL_CTL_MOD, fd, &event) == 0 ? 0 : epoll_ctl(epoll, EPOLL_CTL_ADD, fd, &event);
}

/* Writes a descriptor and its events for each that is ready, and gives their number. */
static int ready(int epoll, uint8_t *data) {
  struct epoll_event events[MOST_EVENTS];
  int count = epoll_wait(epoll, events, MOST_EVENTS, 0);
  for (int i = 0; i < count; i++) memcpy(data + 8 * i, (uint32_t[]){(uint32_t)events[i].data.fd, events[i].events}, 8);
  return count;
}

/* Receives a message after the first four bytes of `data`, which get the descriptor that came with it, or -1. */
static int receive(int socket, uint8_t *data, size_t size) {
  union { struct cmsghdr header; char bytes[CMSG_SPACE(sizeof(int))]; } control = {0};
  struct iovec part = {data + sizeof(int), size - sizeof(int)};
  struct msghdr message = {.msg_iov = &part, .msg_iovlen = 1, .msg_control = &control, .msg_controllen = sizeof control};
  int count = (int)recvmsg(socket, &message, MSG_CMSG_CLOEXEC), none = -1;
  memcpy(data, count > 0 && control.header.cmsg_type == SCM_RIGHTS ? (void *)CMSG_DATA(&control.header) : &none, sizeof(int));
  return count;
}

/* `data` is an address in the other process, and then the bytes. */
static int transfer(long call, int pid, uint8_t *data, size_t size) {
  struct iovec ours = {data + ADDRESS_SIZE, size - ADDRESS_SIZE}, theirs = ours;
  memcpy(&theirs.iov_base, data, ADDRESS_SIZE);
  long count = syscall(call, pid, &ours, 1L, &theirs, 1L, 0L);
  return count >= 0 && (size_t)count < ours.iov_len ? (errno = EFAULT, -1) : (int)count;
}

static int perform(int operation, int fd, int argument, uint8_t *data, size_t size) {
  struct pollfd polled = {fd, 0, 0};
  switch (operation) {
    case UNLOCK_PTY: return unlock_pty(fd);
    case SIGNAL_PTY: return ioctl(fd, TIOCSIG, argument);
    case SESSION_OF: return ioctl(fd, TIOCGSID, &argument) < 0 ? -1 : argument;
    case READ: return (int)read(fd, data, size);
    case READ_PACKET: return read_packet(fd, (size_t)argument, data, size);
    case WRITE: return (int)write(fd, data, size);
    case SEND: return send_now(fd, data, size);
    case OPEN_TO_WRITE: return size == 0 || data[size - 1] != 0 ? invalid() : open((char *)data, O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    case NEW_EPOLL: return epoll_create1(EPOLL_CLOEXEC);
    case WATCH: return size != sizeof(uint32_t) ? invalid() : watch(fd, argument, data);
    case UNWATCH: return epoll_ctl(fd, EPOLL_CTL_DEL, argument, NULL);
    case READY: return size < 8 * MOST_EVENTS ? invalid() : ready(fd, data);
    case HAS_HUNG_UP: return poll(&polled, 1, 0);
    case NEW_INOTIFY: return inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    case WATCH_PATH: return size == 0 || data[size - 1] != 0 ? invalid() : inotify_add_watch(fd, (char *)data, (uint32_t)argument);
    case SOCKET_PAIR: return size != 2 * sizeof(int) ? invalid() : socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, (int *)data);
    case RECEIVE: return size < sizeof(int) ? invalid() : receive(fd, data, size);
    case NEW_MEMFD: return (int)syscall(SYS_memfd_create, "tsstty-launcher", 1 /* MFD_CLOEXEC */);
    case NEXT_CALL: return size != CALL_SIZE ? invalid() : ioctl(fd, SECCOMP_IOCTL_NOTIF_RECV, memset(data, 0, size));
    case ANSWER_CALL: return size != ANSWER_SIZE ? invalid() : ioctl(fd, SECCOMP_IOCTL_NOTIF_SEND, data);
    /* The request's first number, which every kernel since has kept. */
    case IS_CALL_ALIVE: return size < sizeof(uint64_t) ? invalid() : ioctl(fd, SECCOMP_IOR(2, uint64_t), data);
    case PEEK: return size < ADDRESS_SIZE ? invalid() : transfer(SYS_process_vm_readv, fd, data, size);
    case POKE: return size < ADDRESS_SIZE ? invalid() : transfer(SYS_process_vm_writev, fd, data, size);
    default: return invalid();
  }
}

ENTRY(tsstty_ports, perform)
