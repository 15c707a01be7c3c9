// Written by `npm run generate` from tables.ts.
import type { SystemName } from "../termios/names.generated.ts";
import type { System } from "../termios/system.ts";

function linux(): System {
  return {
    name: "linux",
    title: "Linux",
    dialect: "gnu",
    homeAt: (index) => index < 54 ? index < 27 ? index < 13 ? index < 6 ? -3 : index < 9 ? index < 7 ? -3 : index < 8 ? 16 : 15 : index < 11 ? index < 10 ? 10 : 11 : index < 12 ? 12 : -1 : index < 20 ? index < 16 ? index < 14 ? 13 : index < 15 ? 14 : 21 : index < 18 ? index < 17 ? 26 : 17 : index < 19 ? 18 : 19 : index < 23 ? index < 21 ? 20 : index < 22 ? -1 : 22 : index < 25 ? index < 24 ? 24 : 25 : index < 26 ? 23 : -1 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? -1 : 2 : index < 31 ? 2 : index < 32 ? 2 : -1 : index < 36 ? index < 34 ? -1 : index < 35 ? 2 : -1 : index < 38 ? 2 : index < 39 ? 2 : -1 : index < 47 ? index < 43 ? -1 : index < 45 ? index < 44 ? -1 : 2 : index < 46 ? -2 : -1 : -1 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? -1 : 0 : 0 : index < 74 ? index < 70 ? 0 : index < 72 ? 0 : index < 73 ? -1 : 1 : index < 77 ? 1 : index < 79 ? 1 : -1 : index < 95 ? index < 88 ? 1 : index < 91 ? index < 89 ? 1 : 3 : index < 93 ? 3 : index < 94 ? 3 : -2 : index < 102 ? index < 98 ? 3 : index < 100 ? 3 : -1 : index < 105 ? 3 : index < 107 ? 3 : index < 108 ? -1 : 3,
    maskAt: (index) => index < 54 ? index < 27 ? 0 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? 0 : index < 29 ? 48 : 256 : index < 31 ? 512 : index < 32 ? 1073741824 : 0 : index < 36 ? index < 34 ? 0 : index < 35 ? 64 : 0 : index < 38 ? index < 37 ? 128 : 2048 : index < 39 ? 1024 : 0 : index < 47 ? index < 43 ? 0 : index < 45 ? index < 44 ? 0 : 2147483648 : 0 : 0 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? 0 : index < 58 ? 1 : index < 59 ? 2 : 4 : index < 63 ? index < 61 ? 8 : index < 62 ? 16 : 32 : index < 65 ? index < 64 ? 64 : 128 : index < 66 ? 256 : 512 : index < 74 ? index < 70 ? index < 68 ? 1024 : index < 69 ? 2048 : 4096 : index < 72 ? index < 71 ? 8192 : 16384 : index < 73 ? 0 : 1 : index < 77 ? index < 75 ? 2 : index < 76 ? 4 : 8 : index < 79 ? index < 78 ? 16 : 32 : 0 : index < 95 ? index < 88 ? index < 84 ? index < 82 ? 64 : index < 83 ? 128 : 256 : index < 86 ? index < 85 ? 1536 : 6144 : index < 87 ? 8192 : 16384 : index < 91 ? index < 89 ? 32768 : index < 90 ? 1 : 2 : index < 93 ? index < 92 ? 32768 : 8 : index < 94 ? 16 : 0 : index < 102 ? index < 98 ? index < 96 ? 32 : index < 97 ? 2048 : 64 : index < 100 ? index < 99 ? 512 : 1024 : 0 : index < 105 ? index < 103 ? 4 : index < 104 ? 128 : 256 : index < 107 ? index < 106 ? 4096 : 16384 : index < 108 ? 0 : 65536,
    codes: (name) => name === "csize" ? [0, 16, 32, 48] : name === "nldly" ? [0, 256, -1, -1] : name === "crdly" ? [0, 512, 1024, 1536] : name === "tabdly" ? [0, 2048, 4096, 6144] : name === "bsdly" ? [0, 8192] : name === "vtdly" ? [0, 16384] : name === "ffdly" ? [0, 32768] : [-1],
    slotCount: 32,
    disabled: 0,
    speedCodes: { rateAt: (index) => index < 16 ? index < 8 ? index < 4 ? index < 2 ? index < 1 ? 0 : 50 : index < 3 ? 75 : 110 : index < 6 ? index < 5 ? 134 : 150 : index < 7 ? 200 : 300 : index < 12 ? index < 10 ? index < 9 ? 600 : 1200 : index < 11 ? 1800 : 2400 : index < 14 ? index < 13 ? 4800 : 9600 : index < 15 ? 19200 : 38400 : index < 24 ? index < 20 ? index < 18 ? index < 17 ? -1 : 57600 : index < 19 ? 115200 : 230400 : index < 22 ? index < 21 ? 460800 : 500000 : index < 23 ? 576000 : 921600 : index < 28 ? index < 26 ? index < 25 ? 1000000 : 1152000 : index < 27 ? 1500000 : 2000000 : index < 30 ? index < 29 ? 2500000 : 3000000 : index < 31 ? 3500000 : 4000000, rates: () => [0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400, -1, 57600, 115200, 230400, 460800, 500000, 576000, 921600, 1000000, 1152000, 1500000, 2000000, 2500000, 3000000, 3500000, 4000000], "outputExtension": 4096, "inputExtension": 268435456, "anyRate": true, "inputFollows": false },
    ties: [{ "name": "crtsxoff", "to": "crtscts" }, { "name": "echocrt", "to": "echoe" }],
    spellings: [],
    defaultWords: () => [1280, 5, 191, 35387, 0, 0, 0],
    defaultSlots: () => [3, 28, 127, 21, 4, 0, 1, 0, 17, 19, 26, 0, 18, 15, 23, 22],
    defaultSpeed: 38400,
  };
}

function sunos(): System {
  return {
    name: "sunos",
    title: "SunOS",
    dialect: "sunos",
    homeAt: (index) => index < 54 ? index < 27 ? index < 13 ? index < 6 ? -3 : index < 9 ? index < 7 ? -1 : index < 8 ? 14 : 15 : index < 11 ? index < 10 ? 10 : 11 : index < 12 ? 12 : 27 : index < 20 ? index < 16 ? index < 14 ? 13 : index < 15 ? 14 : 15 : index < 18 ? index < 17 ? 16 : 17 : index < 19 ? 18 : 19 : index < 23 ? index < 21 ? 20 : index < 22 ? 21 : 22 : index < 25 ? index < 24 ? 24 : 25 : index < 26 ? 23 : 26 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? -1 : 2 : index < 31 ? 2 : index < 32 ? 2 : -1 : index < 36 ? index < 34 ? -1 : index < 35 ? 2 : -1 : index < 38 ? 2 : index < 39 ? 2 : -1 : index < 47 ? index < 43 ? index < 41 ? 2 : -1 : index < 45 ? index < 44 ? -1 : 2 : index < 46 ? 2 : 4 : index < 50 ? index < 48 ? 4 : index < 49 ? 4 : -1 : index < 52 ? index < 51 ? 4 : -1 : index < 53 ? 4 : 5 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? 5 : 0 : 0 : index < 74 ? index < 70 ? 0 : index < 72 ? index < 71 ? 0 : -1 : index < 73 ? -1 : 1 : index < 77 ? 1 : index < 79 ? 1 : -1 : index < 95 ? index < 88 ? 1 : index < 91 ? index < 89 ? 1 : 3 : index < 93 ? 3 : index < 94 ? 3 : -2 : index < 102 ? index < 98 ? 3 : index < 100 ? 3 : index < 101 ? 3 : -1 : index < 105 ? 3 : index < 107 ? 3 : -1,
    maskAt: (index) => index < 54 ? index < 27 ? 0 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? 0 : index < 29 ? 48 : 256 : index < 31 ? 512 : index < 32 ? 1048576 : 0 : index < 36 ? index < 34 ? 0 : index < 35 ? 64 : 0 : index < 38 ? index < 37 ? 128 : 2048 : index < 39 ? 1024 : 0 : index < 47 ? index < 43 ? index < 41 ? 16384 : 0 : index < 45 ? index < 44 ? 0 : 2147483648 : index < 46 ? 1073741824 : 2 : index < 50 ? index < 48 ? 1 : index < 49 ? 4 : 0 : index < 52 ? index < 51 ? 8 : 0 : index < 53 ? 16 : 3 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? index < 55 ? 24 : index < 56 ? 448 : 3584 : index < 58 ? 1 : index < 59 ? 2 : 4 : index < 63 ? index < 61 ? 8 : index < 62 ? 16 : 32 : index < 65 ? index < 64 ? 64 : 128 : index < 66 ? 256 : 512 : index < 74 ? index < 70 ? index < 68 ? 1024 : index < 69 ? 2048 : 4096 : index < 72 ? index < 71 ? 8192 : 0 : index < 73 ? 0 : 1 : index < 77 ? index < 75 ? 2 : index < 76 ? 4 : 8 : index < 79 ? index < 78 ? 16 : 32 : 0 : index < 95 ? index < 88 ? index < 84 ? index < 82 ? 64 : index < 83 ? 128 : 256 : index < 86 ? index < 85 ? 1536 : 6144 : index < 87 ? 8192 : 16384 : index < 91 ? index < 89 ? 32768 : index < 90 ? 1 : 2 : index < 93 ? index < 92 ? 32768 : 8 : index < 94 ? 16 : 0 : index < 102 ? index < 98 ? index < 96 ? 32 : index < 97 ? 2048 : 64 : index < 100 ? index < 99 ? 512 : 1024 : index < 101 ? 4096 : 0 : index < 105 ? index < 103 ? 4 : index < 104 ? 128 : 256 : index < 107 ? index < 106 ? 8192 : 16384 : 0,
    codes: (name) => name === "csize" ? [0, 16, 32, 48] : name === "xmtclk" ? [0, 1, 2] : name === "rcvclk" ? [0, 8, 16] : name === "tsetclk" ? [0, 64, 128, 192, 256] : name === "rsetclk" ? [0, 512, 1024, 1536, 2048] : name === "nldly" ? [0, 256, -1, -1] : name === "crdly" ? [0, 512, 1024, 1536] : name === "tabdly" ? [0, 2048, 4096, 6144] : name === "bsdly" ? [0, 8192] : name === "vtdly" ? [0, 16384] : name === "ffdly" ? [0, 32768] : [-1],
    slotCount: 18,
    disabled: 0,
    speedCodes: { rateAt: (index) => index < 16 ? index < 8 ? index < 4 ? index < 2 ? index < 1 ? 0 : 50 : index < 3 ? 75 : 110 : index < 6 ? index < 5 ? 134 : 150 : index < 7 ? 200 : 300 : index < 12 ? index < 10 ? index < 9 ? 600 : 1200 : index < 11 ? 1800 : 2400 : index < 14 ? index < 13 ? 4800 : 9600 : index < 15 ? 19200 : 38400 : index < 24 ? index < 20 ? index < 18 ? index < 17 ? 57600 : 76800 : index < 19 ? 115200 : 153600 : index < 22 ? index < 21 ? 230400 : 307200 : index < 23 ? 460800 : 921600 : index < 28 ? index < 26 ? index < 25 ? 1000000 : 1152000 : index < 27 ? 1500000 : 2000000 : index < 30 ? index < 29 ? 2500000 : 3000000 : index < 31 ? 3500000 : 4000000, rates: () => [0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400, 57600, 76800, 115200, 153600, 230400, 307200, 460800, 921600, 1000000, 1152000, 1500000, 2000000, 2500000, 3000000, 3500000, 4000000], "outputExtension": 2097152, "inputExtension": 4194304, "anyRate": false, "inputFollows": true },
    ties: [{ "name": "echocrt", "to": "echoe" }],
    spellings: [{ "word": "parext", "name": "cmspar", "inverted": false }, { "word": "cdxon", "name": "mdmbuf", "inverted": false }],
    defaultWords: () => [9474, 6149, 189, 35387, 0, 0, 0],
    defaultSlots: () => [3, 28, 127, 21, 4, 0, 0, 0, 17, 19, 26, 25, 18, 15, 23, 22, 20, 8],
    defaultSpeed: 9600,
  };
}

function hpux(): System {
  return {
    name: "hpux",
    title: "HP-UX",
    dialect: "hpux",
    homeAt: (index) => index < 54 ? index < 27 ? index < 13 ? index < 6 ? -3 : index < 9 ? index < 7 ? -3 : index < 8 ? 21 : 22 : index < 11 ? index < 10 ? 10 : 11 : index < 12 ? 12 : -1 : index < 20 ? index < 16 ? index < 14 ? 13 : index < 15 ? 14 : 15 : index < 18 ? index < 17 ? 16 : 17 : index < 19 ? 24 : 25 : index < 23 ? index < 21 ? 23 : index < 22 ? 20 : -1 : index < 25 ? index < 24 ? 18 : 19 : -1 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? -1 : 2 : index < 31 ? 2 : -1 : index < 36 ? index < 34 ? -1 : index < 35 ? 2 : -1 : index < 38 ? 2 : index < 39 ? 2 : -1 : index < 47 ? index < 43 ? index < 41 ? 2 : index < 42 ? 2 : -1 : index < 45 ? index < 44 ? -1 : 4 : index < 46 ? 4 : -1 : -1 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? -1 : 0 : 0 : index < 74 ? index < 70 ? 0 : index < 72 ? index < 71 ? 0 : -1 : index < 73 ? 0 : 1 : index < 77 ? 1 : index < 79 ? 1 : -1 : index < 95 ? index < 88 ? 1 : index < 91 ? index < 89 ? 1 : 3 : index < 93 ? 3 : index < 94 ? 3 : -2 : index < 102 ? index < 98 ? 3 : index < 100 ? 3 : -1 : index < 105 ? 3 : index < 107 ? 3 : -1,
    maskAt: (index) => index < 54 ? index < 27 ? 0 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? 0 : index < 29 ? 96 : 512 : index < 31 ? 1024 : 0 : index < 36 ? index < 34 ? 0 : index < 35 ? 128 : 0 : index < 38 ? index < 37 ? 256 : 4096 : index < 39 ? 2048 : 0 : index < 47 ? index < 43 ? index < 41 ? 8192 : index < 42 ? 16384 : 0 : index < 45 ? index < 44 ? 0 : 2 : index < 46 ? 1 : 0 : 0 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? 0 : index < 58 ? 1 : index < 59 ? 2 : 4 : index < 63 ? index < 61 ? 8 : index < 62 ? 16 : 32 : index < 65 ? index < 64 ? 64 : 128 : index < 66 ? 256 : 512 : index < 74 ? index < 70 ? index < 68 ? 1024 : index < 69 ? 2048 : 4096 : index < 72 ? index < 71 ? 16384 : 0 : index < 73 ? 8192 : 1 : index < 77 ? index < 75 ? 2 : index < 76 ? 4 : 8 : index < 79 ? index < 78 ? 16 : 32 : 0 : index < 95 ? index < 88 ? index < 84 ? index < 82 ? 64 : index < 83 ? 128 : 256 : index < 86 ? index < 85 ? 1536 : 6144 : index < 87 ? 8192 : 16384 : index < 91 ? index < 89 ? 32768 : index < 90 ? 1 : 2 : index < 93 ? index < 92 ? 16384 : 8 : index < 94 ? 16 : 0 : index < 102 ? index < 98 ? index < 96 ? 32 : index < 97 ? 1024 : 64 : index < 100 ? index < 99 ? 256 : 512 : 0 : index < 105 ? index < 103 ? 4 : index < 104 ? 128 : 8192 : index < 107 ? index < 106 ? 2048 : 4096 : 0,
    codes: (name) => name === "csize" ? [0, 32, 64, 96] : name === "nldly" ? [0, 256, -1, -1] : name === "crdly" ? [0, 512, 1024, 1536] : name === "tabdly" ? [0, 2048, 4096, 6144] : name === "bsdly" ? [0, 8192] : name === "vtdly" ? [0, 16384] : name === "ffdly" ? [0, 32768] : [-1],
    slotCount: 16,
    disabled: 255,
    speedCodes: { rateAt: (index) => index < 16 ? index < 8 ? index < 4 ? index < 2 ? index < 1 ? 0 : 50 : index < 3 ? 75 : 110 : index < 6 ? index < 5 ? 134 : 150 : index < 7 ? 200 : 300 : index < 12 ? index < 10 ? index < 9 ? 600 : 900 : index < 11 ? 1200 : 1800 : index < 14 ? index < 13 ? 2400 : 3600 : index < 15 ? 4800 : 7200 : index < 24 ? index < 20 ? index < 18 ? index < 17 ? 9600 : 19200 : index < 19 ? 38400 : 57600 : index < 22 ? index < 21 ? 115200 : -1 : -1 : index < 28 ? -1 : index < 30 ? -1 : index < 31 ? 19200 : 38400, rates: () => [0, 50, 75, 110, 134, 150, 200, 300, 600, 900, 1200, 1800, 2400, 3600, 4800, 7200, 9600, 19200, 38400, 57600, 115200, -1, -1, -1, -1, -1, -1, -1, -1, -1, 19200, 38400], "outputExtension": 16, "inputExtension": 0, "anyRate": false, "inputFollows": false },
    ties: [{ "name": "echocrt", "to": "echoe" }],
    spellings: [{ "word": "rtsxoff", "name": "crtsxoff", "inverted": false }, { "word": "ctsxon", "name": "crtscts", "inverted": false }],
    defaultWords: () => [0, 0, 2407, 0, 0, 0, 0],
    defaultSlots: () => [127, 28, 35, 64, 4, 0, 255, 0, 255, 255, 255, 4, 0, 255, 17, 19],
    defaultSpeed: 300,
  };
}

function freebsd(): System {
  return {
    name: "freebsd",
    title: "FreeBSD",
    dialect: "bsd",
    homeAt: (index) => index < 54 ? index < 27 ? index < 13 ? index < 6 ? -3 : index < 9 ? index < 7 ? -1 : index < 8 ? 26 : 27 : index < 11 ? index < 10 ? 18 : 19 : index < 12 ? 13 : 17 : index < 20 ? index < 16 ? index < 14 ? 15 : index < 15 ? 10 : 11 : index < 18 ? index < 17 ? 12 : -1 : index < 19 ? 22 : 23 : index < 23 ? index < 21 ? 20 : index < 22 ? 21 : 16 : index < 25 ? index < 24 ? 14 : 24 : index < 26 ? 25 : 28 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? -1 : 2 : index < 31 ? 2 : -1 : index < 36 ? index < 34 ? -1 : index < 35 ? 2 : -1 : index < 38 ? 2 : index < 39 ? 2 : -1 : index < 47 ? index < 43 ? index < 41 ? -1 : index < 42 ? -1 : 2 : index < 45 ? 2 : index < 46 ? 2 : -1 : index < 50 ? index < 48 ? -1 : 2 : index < 52 ? index < 51 ? 2 : -1 : -1 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? -1 : 0 : index < 63 ? 0 : index < 65 ? 0 : index < 66 ? 0 : -1 : index < 74 ? index < 70 ? 0 : index < 72 ? 0 : index < 73 ? -1 : 1 : index < 77 ? index < 75 ? -1 : 1 : index < 79 ? 1 : index < 80 ? 1 : -1 : index < 95 ? index < 88 ? index < 84 ? -1 : index < 86 ? index < 85 ? -1 : 1 : -1 : index < 91 ? index < 89 ? -1 : 3 : index < 93 ? 3 : index < 94 ? 3 : -2 : index < 102 ? index < 98 ? 3 : index < 100 ? 3 : index < 101 ? -1 : 3 : index < 105 ? index < 103 ? -1 : 3 : 3,
    maskAt: (index) => index < 54 ? index < 27 ? 0 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? 0 : index < 29 ? 768 : 4096 : index < 31 ? 8192 : 0 : index < 36 ? index < 34 ? 0 : index < 35 ? 1024 : 0 : index < 38 ? index < 37 ? 2048 : 32768 : index < 39 ? 16384 : 0 : index < 47 ? index < 43 ? index < 41 ? 0 : index < 42 ? 0 : 2097152 : index < 45 ? index < 44 ? 1 : 65536 : index < 46 ? 131072 : 0 : index < 50 ? index < 48 ? 0 : index < 49 ? 262144 : 524288 : index < 52 ? index < 51 ? 1048576 : 0 : 0 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? 0 : index < 58 ? 1 : index < 59 ? 2 : 4 : index < 63 ? index < 61 ? 8 : index < 62 ? 16 : 32 : index < 65 ? index < 64 ? 64 : 128 : index < 66 ? 256 : 0 : index < 74 ? index < 70 ? index < 68 ? 512 : index < 69 ? 2048 : 1024 : index < 72 ? index < 71 ? 8192 : 16384 : index < 73 ? 0 : 1 : index < 77 ? index < 75 ? 0 : index < 76 ? 2 : 16 : index < 79 ? index < 78 ? 32 : 64 : index < 80 ? 8 : 0 : index < 95 ? index < 88 ? index < 84 ? 0 : index < 86 ? index < 85 ? 0 : 4 : 0 : index < 91 ? index < 89 ? 0 : index < 90 ? 128 : 256 : index < 93 ? index < 92 ? 1024 : 8 : index < 94 ? 2 : 0 : index < 102 ? index < 98 ? index < 96 ? 4 : index < 97 ? 1 : 16 : index < 100 ? index < 99 ? 64 : 32 : index < 101 ? 0 : 512 : index < 105 ? index < 103 ? 0 : index < 104 ? 2147483648 : 4194304 : index < 107 ? index < 106 ? 8388608 : 536870912 : index < 108 ? 33554432 : 2048,
    codes: (name) => name === "csize" ? [0, 256, 512, 768] : name === "tabdly" ? [0, -1, -1, 4] : [-1],
    slotCount: 20,
    disabled: 255,
    speedCodes: undefined,
    ties: [{ "name": "echocrt", "to": "echoe" }],
    spellings: [{ "word": "rtsflow", "name": "crtsxoff", "inverted": false }, { "word": "dtrflow", "name": "dtrxoff", "inverted": false }, { "word": "rtsdtr", "name": "nortsdtr", "inverted": true }],
    defaultWords: () => [27394, 3, 19200, 1483, 0, 0, 0],
    defaultSlots: () => [4, 255, 255, 127, 23, 21, 18, 8, 3, 28, 26, 25, 17, 19, 22, 15, 1, 0, 20, 255],
    defaultSpeed: 9600,
  };
}

function macos(): System {
  return {
    name: "macos",
    title: "macOS",
    dialect: "macos",
    homeAt: (index) => index < 54 ? index < 27 ? index < 13 ? index < 6 ? -3 : index < 9 ? index < 7 ? -1 : index < 8 ? 26 : 27 : index < 11 ? index < 10 ? 18 : 19 : index < 12 ? 13 : -1 : index < 20 ? index < 16 ? index < 14 ? 15 : index < 15 ? 10 : 11 : index < 18 ? index < 17 ? 12 : -1 : index < 19 ? 22 : 23 : index < 23 ? index < 21 ? 20 : index < 22 ? 21 : 16 : index < 25 ? index < 24 ? 14 : 24 : index < 26 ? 25 : 28 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? -1 : 2 : index < 31 ? 2 : -1 : index < 36 ? index < 34 ? -1 : index < 35 ? 2 : -1 : index < 38 ? 2 : index < 39 ? 2 : -1 : index < 47 ? index < 43 ? -1 : index < 45 ? 2 : index < 46 ? 2 : -1 : index < 50 ? index < 48 ? -1 : 2 : index < 52 ? index < 51 ? 2 : -1 : -1 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? -1 : 0 : index < 63 ? 0 : index < 65 ? 0 : index < 66 ? 0 : -1 : index < 74 ? index < 70 ? 0 : index < 72 ? 0 : index < 73 ? -1 : 1 : index < 77 ? index < 75 ? -1 : 1 : index < 79 ? 1 : index < 80 ? 1 : -1 : index < 95 ? index < 88 ? 1 : index < 91 ? index < 89 ? 1 : 3 : index < 93 ? 3 : index < 94 ? 3 : -2 : index < 102 ? index < 98 ? 3 : index < 100 ? 3 : index < 101 ? -1 : 3 : index < 105 ? index < 103 ? -1 : 3 : 3,
    maskAt: (index) => index < 54 ? index < 27 ? 0 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? 0 : index < 29 ? 768 : 4096 : index < 31 ? 8192 : 0 : index < 36 ? index < 34 ? 0 : index < 35 ? 1024 : 0 : index < 38 ? index < 37 ? 2048 : 32768 : index < 39 ? 16384 : 0 : index < 47 ? index < 43 ? 0 : index < 45 ? index < 44 ? 1 : 65536 : index < 46 ? 131072 : 0 : index < 50 ? index < 48 ? 0 : index < 49 ? 262144 : 524288 : index < 52 ? index < 51 ? 1048576 : 0 : 0 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? 0 : index < 58 ? 1 : index < 59 ? 2 : 4 : index < 63 ? index < 61 ? 8 : index < 62 ? 16 : 32 : index < 65 ? index < 64 ? 64 : 128 : index < 66 ? 256 : 0 : index < 74 ? index < 70 ? index < 68 ? 512 : index < 69 ? 2048 : 1024 : index < 72 ? index < 71 ? 8192 : 16384 : index < 73 ? 0 : 1 : index < 77 ? index < 75 ? 0 : index < 76 ? 2 : 16 : index < 79 ? index < 78 ? 32 : 64 : index < 80 ? 8 : 0 : index < 95 ? index < 88 ? index < 84 ? index < 82 ? 128 : index < 83 ? 131072 : 768 : index < 86 ? index < 85 ? 12288 : 3076 : index < 87 ? 32768 : 65536 : index < 91 ? index < 89 ? 16384 : index < 90 ? 128 : 256 : index < 93 ? index < 92 ? 1024 : 8 : index < 94 ? 2 : 0 : index < 102 ? index < 98 ? index < 96 ? 4 : index < 97 ? 1 : 16 : index < 100 ? index < 99 ? 64 : 32 : index < 101 ? 0 : 512 : index < 105 ? index < 103 ? 0 : index < 104 ? 2147483648 : 4194304 : index < 107 ? index < 106 ? 8388608 : 536870912 : index < 108 ? 33554432 : 2048,
    codes: (name) => name === "csize" ? [0, 256, 512, 768] : name === "nldly" ? [0, 256, 512, 768] : name === "crdly" ? [0, 4096, 8192, 12288] : name === "tabdly" ? [0, 1024, 2048, 4] : name === "bsdly" ? [0, 32768] : name === "vtdly" ? [0, 65536] : name === "ffdly" ? [0, 16384] : [-1],
    slotCount: 20,
    disabled: 255,
    speedCodes: undefined,
    ties: [{ "name": "echocrt", "to": "echoe" }],
    spellings: [{ "word": "rtsflow", "name": "crtsxoff", "inverted": false }, { "word": "dtrflow", "name": "dtrxoff", "inverted": false }],
    defaultWords: () => [11010, 3, 19200, 1483, 0, 0, 0],
    defaultSlots: () => [4, 255, 255, 127, 23, 21, 18, 255, 3, 28, 26, 25, 17, 19, 22, 15, 1, 0, 20, 255],
    defaultSpeed: 9600,
  };
}

function bsd43(): System {
  return {
    name: "bsd43",
    title: "4.3BSD",
    dialect: "bsd",
    homeAt: (index) => index < 54 ? index < 27 ? index < 13 ? index < 6 ? -3 : index < 9 ? index < 7 ? -1 : index < 8 ? 26 : 27 : index < 11 ? index < 10 ? 18 : 19 : index < 12 ? 13 : -1 : index < 20 ? index < 16 ? index < 14 ? 15 : index < 15 ? 10 : 11 : index < 18 ? index < 17 ? 12 : -1 : index < 19 ? 22 : 23 : index < 23 ? index < 21 ? 20 : index < 22 ? 21 : 16 : index < 25 ? index < 24 ? 14 : 24 : index < 26 ? 25 : 28 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? 29 : 2 : index < 31 ? 2 : index < 32 ? -1 : 6 : index < 36 ? index < 34 ? 6 : index < 35 ? 2 : 6 : index < 38 ? 2 : index < 39 ? 2 : 6 : index < 47 ? index < 43 ? -1 : index < 45 ? 2 : index < 46 ? 2 : -1 : index < 50 ? index < 48 ? -1 : 2 : index < 52 ? index < 51 ? 2 : -1 : -1 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? -1 : 0 : index < 63 ? 0 : index < 65 ? 0 : index < 66 ? 0 : 6 : index < 74 ? index < 70 ? 0 : index < 72 ? index < 71 ? 0 : -1 : index < 73 ? -1 : 1 : index < 77 ? index < 75 ? 6 : 1 : index < 79 ? 1 : index < 80 ? 1 : 6 : index < 95 ? index < 88 ? 1 : index < 91 ? index < 89 ? 1 : 3 : index < 93 ? 3 : index < 94 ? 3 : 6 : index < 102 ? index < 98 ? 3 : index < 100 ? 3 : index < 101 ? -1 : 3 : index < 105 ? index < 103 ? 6 : 3 : 3,
    maskAt: (index) => index < 54 ? index < 27 ? 0 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? 0 : index < 29 ? 768 : 4096 : index < 31 ? 8192 : index < 32 ? 0 : 8 : index < 36 ? index < 34 ? 16 : index < 35 ? 1024 : 32 : index < 38 ? index < 37 ? 2048 : 32768 : index < 39 ? 16384 : 4 : index < 47 ? index < 43 ? 0 : index < 45 ? index < 44 ? 1 : 65536 : index < 46 ? 131072 : 0 : index < 50 ? index < 48 ? 0 : index < 49 ? 262144 : 524288 : index < 52 ? index < 51 ? 1048576 : 0 : 0 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? 0 : index < 58 ? 1 : index < 59 ? 2 : 4 : index < 63 ? index < 61 ? 8 : index < 62 ? 16 : 32 : index < 65 ? index < 64 ? 64 : 128 : index < 66 ? 256 : 64 : index < 74 ? index < 70 ? index < 68 ? 512 : index < 69 ? 2048 : 1024 : index < 72 ? index < 71 ? 8192 : 0 : index < 73 ? 0 : 1 : index < 77 ? index < 75 ? 128 : index < 76 ? 2 : 16 : index < 79 ? index < 78 ? 32 : 64 : index < 80 ? 8 : 2 : index < 95 ? index < 88 ? index < 84 ? index < 82 ? 128 : index < 83 ? 131072 : 768 : index < 86 ? index < 85 ? 12288 : 3076 : index < 87 ? 32768 : 65536 : index < 91 ? index < 89 ? 16384 : index < 90 ? 128 : 256 : index < 93 ? index < 92 ? 1024 : 8 : index < 94 ? 2 : 1 : index < 102 ? index < 98 ? index < 96 ? 4 : index < 97 ? 1 : 16 : index < 100 ? index < 99 ? 64 : 32 : index < 101 ? 0 : 512 : index < 105 ? index < 103 ? 256 : index < 104 ? 2147483648 : 4194304 : index < 107 ? index < 106 ? 8388608 : 536870912 : index < 108 ? 33554432 : 2048,
    codes: (name) => name === "csize" ? [0, 256, 512, 768] : name === "nldly" ? [0, 256, 512, 768] : name === "crdly" ? [0, 4096, 8192, 12288] : name === "tabdly" ? [0, 1024, 2048, 4] : name === "bsdly" ? [0, 32768] : name === "vtdly" ? [0, 65536] : name === "ffdly" ? [0, 16384] : [-1],
    slotCount: 20,
    disabled: 255,
    speedCodes: undefined,
    ties: [],
    spellings: [{ "word": "rtsflow", "name": "crtsxoff", "inverted": false }, { "word": "dtrflow", "name": "dtrxoff", "inverted": false }],
    defaultWords: () => [11010, 3, 19200, 1483, 0, 0, 1],
    defaultSlots: () => [4, 255, 255, 8, 23, 21, 18, 255, 3, 28, 26, 25, 17, 19, 22, 15, 1, 0, 20, 92],
    defaultSpeed: 9600,
  };
}

function aix(): System {
  return {
    name: "aix",
    title: "AIX",
    dialect: "sunos",
    homeAt: (index) => index < 54 ? index < 27 ? index < 13 ? index < 6 ? -3 : index < 9 ? index < 7 ? -1 : index < 8 ? 14 : 15 : index < 11 ? index < 10 ? 10 : 11 : index < 12 ? 12 : -1 : index < 20 ? index < 16 ? index < 14 ? 13 : index < 15 ? 14 : 15 : index < 18 ? index < 17 ? 16 : -1 : index < 19 ? 17 : 18 : index < 23 ? index < 21 ? 19 : index < 22 ? 20 : 21 : index < 25 ? index < 24 ? 23 : 24 : index < 26 ? 22 : -1 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? -1 : 2 : index < 31 ? 2 : index < 32 ? 2 : -1 : index < 36 ? index < 34 ? -1 : index < 35 ? 2 : -1 : index < 38 ? 2 : index < 39 ? 2 : -1 : -1 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? -1 : 0 : 0 : index < 74 ? index < 70 ? 0 : index < 72 ? index < 71 ? 0 : -1 : index < 73 ? -1 : 1 : index < 77 ? 1 : index < 79 ? 1 : index < 80 ? 1 : -1 : index < 95 ? index < 88 ? 1 : index < 91 ? index < 89 ? 1 : 3 : index < 93 ? 3 : index < 94 ? 3 : -2 : index < 102 ? index < 98 ? 3 : index < 100 ? 3 : index < 101 ? -1 : 3 : index < 105 ? 3 : index < 107 ? 3 : -1,
    maskAt: (index) => index < 54 ? index < 27 ? 0 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? 0 : index < 29 ? 48 : 256 : index < 31 ? 512 : index < 32 ? 1048576 : 0 : index < 36 ? index < 34 ? 0 : index < 35 ? 64 : 0 : index < 38 ? index < 37 ? 128 : 2048 : index < 39 ? 1024 : 0 : 0 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? 0 : index < 58 ? 1 : index < 59 ? 2 : 4 : index < 63 ? index < 61 ? 8 : index < 62 ? 16 : 32 : index < 65 ? index < 64 ? 64 : 128 : index < 66 ? 256 : 2048 : index < 74 ? index < 70 ? index < 68 ? 512 : index < 69 ? 4096 : 1024 : index < 72 ? index < 71 ? 65536 : 0 : index < 73 ? 0 : 1 : index < 77 ? index < 75 ? 2 : index < 76 ? 4 : 8 : index < 79 ? index < 78 ? 16 : 32 : index < 80 ? 524288 : 0 : index < 95 ? index < 88 ? index < 84 ? index < 82 ? 64 : index < 83 ? 128 : 16384 : index < 86 ? index < 85 ? 768 : 3072 : index < 87 ? 4096 : 32768 : index < 91 ? index < 89 ? 8192 : index < 90 ? 1 : 2 : index < 93 ? index < 92 ? 2097152 : 8 : index < 94 ? 16 : 0 : index < 102 ? index < 98 ? index < 96 ? 32 : index < 97 ? 524288 : 64 : index < 100 ? index < 99 ? 131072 : 262144 : index < 101 ? 0 : 4194304 : index < 105 ? index < 103 ? 4 : index < 104 ? 128 : 65536 : index < 107 ? index < 106 ? 1048576 : 536870912 : 0,
    codes: (name) => name === "csize" ? [0, 16, 32, 48] : name === "nldly" ? [0, 16384, -1, -1] : name === "crdly" ? [0, 256, 512, 768] : name === "tabdly" ? [0, 1024, 2048, 3072] : name === "bsdly" ? [0, 4096] : name === "vtdly" ? [0, 32768] : name === "ffdly" ? [0, 8192] : [-1],
    slotCount: 16,
    disabled: 255,
    speedCodes: { rateAt: (index) => index < 8 ? index < 4 ? index < 2 ? index < 1 ? 0 : 50 : index < 3 ? 75 : 110 : index < 6 ? index < 5 ? 134 : 150 : index < 7 ? 200 : 300 : index < 12 ? index < 10 ? index < 9 ? 600 : 1200 : index < 11 ? 1800 : 2400 : index < 14 ? index < 13 ? 4800 : 9600 : index < 15 ? 19200 : 38400, rates: () => [0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400], "outputExtension": 0, "inputExtension": 0, "anyRate": false, "inputFollows": false },
    ties: [{ "name": "echocrt", "to": "echoe" }],
    spellings: [{ "word": "parext", "name": "cmspar", "inverted": false }, { "word": "cdxon", "name": "mdmbuf", "inverted": false }],
    defaultWords: () => [66306, 3077, 189, 2752571, 0, 0, 0],
    defaultSlots: () => [3, 28, 127, 21, 4, 255, 255, 17, 19, 26, 25, 18, 15, 23, 22],
    defaultSpeed: 9600,
  };
}

function netbsd(): System {
  return {
    name: "netbsd",
    title: "NetBSD",
    dialect: "bsd",
    homeAt: (index) => index < 54 ? index < 27 ? index < 13 ? index < 6 ? -3 : index < 9 ? index < 7 ? -1 : index < 8 ? 26 : 27 : index < 11 ? index < 10 ? 18 : 19 : index < 12 ? 13 : -1 : index < 20 ? index < 16 ? index < 14 ? 15 : index < 15 ? 10 : 11 : index < 18 ? index < 17 ? 12 : -1 : index < 19 ? 22 : 23 : index < 23 ? index < 21 ? 20 : index < 22 ? 21 : 16 : index < 25 ? index < 24 ? 14 : 24 : index < 26 ? 25 : 28 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? -1 : 2 : index < 31 ? 2 : -1 : index < 36 ? index < 34 ? -1 : index < 35 ? 2 : -1 : index < 38 ? 2 : index < 39 ? 2 : -1 : index < 47 ? index < 43 ? -1 : index < 45 ? 2 : index < 46 ? -2 : -1 : index < 50 ? -1 : index < 52 ? 2 : -1 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? -1 : 0 : index < 63 ? 0 : index < 65 ? 0 : index < 66 ? 0 : -1 : index < 74 ? index < 70 ? 0 : index < 72 ? index < 71 ? 0 : -1 : index < 73 ? -1 : 1 : index < 77 ? index < 75 ? -1 : 1 : index < 79 ? 1 : index < 80 ? 1 : -1 : index < 95 ? index < 88 ? index < 84 ? -1 : index < 86 ? index < 85 ? -1 : 1 : -1 : index < 91 ? index < 89 ? -1 : 3 : index < 93 ? 3 : index < 94 ? 3 : -2 : index < 102 ? index < 98 ? 3 : index < 100 ? 3 : index < 101 ? -1 : 3 : index < 105 ? index < 103 ? -1 : 3 : 3,
    maskAt: (index) => index < 54 ? index < 27 ? 0 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? 0 : index < 29 ? 768 : 4096 : index < 31 ? 8192 : 0 : index < 36 ? index < 34 ? 0 : index < 35 ? 1024 : 0 : index < 38 ? index < 37 ? 2048 : 32768 : index < 39 ? 16384 : 0 : index < 47 ? index < 43 ? 0 : index < 45 ? index < 44 ? 1 : 65536 : 0 : index < 50 ? 0 : index < 52 ? index < 51 ? 1048576 : 131072 : 0 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? 0 : index < 58 ? 1 : index < 59 ? 2 : 4 : index < 63 ? index < 61 ? 8 : index < 62 ? 16 : 32 : index < 65 ? index < 64 ? 64 : 128 : index < 66 ? 256 : 0 : index < 74 ? index < 70 ? index < 68 ? 512 : index < 69 ? 2048 : 1024 : index < 72 ? index < 71 ? 8192 : 0 : index < 73 ? 0 : 1 : index < 77 ? index < 75 ? 0 : index < 76 ? 2 : 16 : index < 79 ? index < 78 ? 32 : 64 : index < 80 ? 8 : 0 : index < 95 ? index < 88 ? index < 84 ? 0 : index < 86 ? index < 85 ? 0 : 4 : 0 : index < 91 ? index < 89 ? 0 : index < 90 ? 128 : 256 : index < 93 ? index < 92 ? 1024 : 8 : index < 94 ? 2 : 0 : index < 102 ? index < 98 ? index < 96 ? 4 : index < 97 ? 1 : 16 : index < 100 ? index < 99 ? 64 : 32 : index < 101 ? 0 : 512 : index < 105 ? index < 103 ? 0 : index < 104 ? 2147483648 : 4194304 : index < 107 ? index < 106 ? 8388608 : 536870912 : index < 108 ? 33554432 : 2048,
    codes: (name) => name === "csize" ? [0, 256, 512, 768] : name === "tabdly" ? [0, -1, -1, 4] : [-1],
    slotCount: 20,
    disabled: 255,
    speedCodes: undefined,
    ties: [{ "name": "echocrt", "to": "echoe" }, { "name": "crtsxoff", "to": "crtscts" }],
    spellings: [{ "word": "rtsflow", "name": "crtsxoff", "inverted": false }, { "word": "dtrflow", "name": "dtrxoff", "inverted": false }],
    defaultWords: () => [11010, 3, 19200, 1483, 0, 0, 0],
    defaultSlots: () => [4, 255, 255, 127, 23, 21, 18, 255, 3, 28, 26, 25, 17, 19, 22, 15, 1, 0, 20, 255],
    defaultSpeed: 9600,
  };
}

function openbsd(): System {
  return {
    name: "openbsd",
    title: "OpenBSD",
    dialect: "bsd",
    homeAt: (index) => index < 54 ? index < 27 ? index < 13 ? index < 6 ? -3 : index < 9 ? index < 7 ? -1 : index < 8 ? 26 : 27 : index < 11 ? index < 10 ? 18 : 19 : index < 12 ? 13 : -1 : index < 20 ? index < 16 ? index < 14 ? 15 : index < 15 ? 10 : 11 : index < 18 ? index < 17 ? 12 : -1 : index < 19 ? 22 : 23 : index < 23 ? index < 21 ? 20 : index < 22 ? 21 : 16 : index < 25 ? index < 24 ? 14 : 24 : index < 26 ? 25 : 28 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? -1 : 2 : index < 31 ? 2 : -1 : index < 36 ? index < 34 ? -1 : index < 35 ? 2 : -1 : index < 38 ? 2 : index < 39 ? 2 : -1 : index < 47 ? index < 43 ? -1 : index < 45 ? 2 : index < 46 ? -2 : -1 : index < 50 ? -1 : index < 52 ? index < 51 ? 2 : -1 : -1 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? -1 : 0 : 0 : index < 74 ? index < 70 ? 0 : index < 72 ? index < 71 ? 0 : -1 : index < 73 ? -1 : 1 : index < 77 ? 1 : index < 79 ? 1 : index < 80 ? 1 : -1 : index < 95 ? index < 88 ? index < 84 ? -1 : index < 86 ? index < 85 ? -1 : 1 : -1 : index < 91 ? index < 89 ? -1 : 3 : index < 93 ? 3 : index < 94 ? 3 : -2 : index < 102 ? index < 98 ? 3 : index < 100 ? 3 : index < 101 ? -1 : 3 : 3,
    maskAt: (index) => index < 54 ? index < 27 ? 0 : index < 40 ? index < 33 ? index < 30 ? index < 28 ? 0 : index < 29 ? 768 : 4096 : index < 31 ? 8192 : 0 : index < 36 ? index < 34 ? 0 : index < 35 ? 1024 : 0 : index < 38 ? index < 37 ? 2048 : 32768 : index < 39 ? 16384 : 0 : index < 47 ? index < 43 ? 0 : index < 45 ? index < 44 ? 1 : 65536 : 0 : index < 50 ? 0 : index < 52 ? index < 51 ? 1048576 : 0 : 0 : index < 81 ? index < 67 ? index < 60 ? index < 57 ? 0 : index < 58 ? 1 : index < 59 ? 2 : 4 : index < 63 ? index < 61 ? 8 : index < 62 ? 16 : 32 : index < 65 ? index < 64 ? 64 : 128 : index < 66 ? 256 : 4096 : index < 74 ? index < 70 ? index < 68 ? 512 : index < 69 ? 2048 : 1024 : index < 72 ? index < 71 ? 8192 : 0 : index < 73 ? 0 : 1 : index < 77 ? index < 75 ? 32 : index < 76 ? 2 : 16 : index < 79 ? index < 78 ? 64 : 128 : index < 80 ? 8 : 0 : index < 95 ? index < 88 ? index < 84 ? 0 : index < 86 ? index < 85 ? 0 : 4 : 0 : index < 91 ? index < 89 ? 0 : index < 90 ? 128 : 256 : index < 93 ? index < 92 ? 1024 : 8 : index < 94 ? 2 : 0 : index < 102 ? index < 98 ? index < 96 ? 4 : index < 97 ? 1 : 16 : index < 100 ? index < 99 ? 64 : 32 : index < 101 ? 0 : 512 : index < 105 ? index < 103 ? 16777216 : index < 104 ? 2147483648 : 4194304 : index < 107 ? index < 106 ? 8388608 : 536870912 : index < 108 ? 33554432 : 2048,
    codes: (name) => name === "csize" ? [0, 256, 512, 768] : name === "tabdly" ? [0, -1, -1, 4] : [-1],
    slotCount: 20,
    disabled: 255,
    speedCodes: undefined,
    ties: [{ "name": "echocrt", "to": "echoe" }, { "name": "crtsxoff", "to": "crtscts" }],
    spellings: [{ "word": "rtsflow", "name": "crtsxoff", "inverted": false }, { "word": "dtrflow", "name": "dtrxoff", "inverted": false }],
    defaultWords: () => [11010, 3, 19200, 1483, 0, 0, 0],
    defaultSlots: () => [4, 255, 255, 127, 23, 21, 18, 255, 3, 28, 26, 25, 17, 19, 22, 15, 1, 0, 20, 255],
    defaultSpeed: 9600,
  };
}

export function buildSystem(name: SystemName): System {
  switch (name) {
    case "linux": return linux();
    case "sunos": return sunos();
    case "hpux": return hpux();
    case "freebsd": return freebsd();
    case "macos": return macos();
    case "bsd43": return bsd43();
    case "aix": return aix();
    case "netbsd": return netbsd();
    case "openbsd": return openbsd();
  }
}
