// A guest with Linux's real serial drivers.
//
//   ttyS1, ttyS2   two 16550A ports whose data lines are joined
//   $FTDI          ftdi_sio
//   $ACM, $PL2303  cdc-acm and pl2303, on gadgets of the guest's own
import { bootGuest, hostPrograms, kernelModules } from "./guest.ts";
import { scratch } from "./run.ts";

const MODULES =
  "configfs usb-common usbcore uhci-hcd usbserial ftdi_sio pl2303 cdc-acm udc-core libcomposite u_serial usb_f_acm usb_f_serial dummy_hcd";

const SET_UP = `
for name in ${MODULES}; do insmod /modules/$name.ko $([ $name = dummy_hcd ] && echo num=2); done
mount -t configfs config /sys/kernel/config
gadget() {
  cd /sys/kernel/config/usb_gadget; mkdir $1; cd $1; echo $2 > idVendor; echo $3 > idProduct; echo 2 > bDeviceClass
  mkdir configs/c.1 functions/acm.0; ln -s functions/acm.0 configs/c.1; echo dummy_udc.$1 > UDC
}
named() { until [ -e /sys/bus/usb-serial/drivers/$1/tty* ]; do sleep 0.1; done; echo /dev/$(basename /sys/bus/usb-serial/drivers/$1/tty*); }
gadget 0 0x0525 0xa4a7; until [ -e /dev/ttyACM0 ]; do sleep 0.1; done
rmmod cdc-acm; gadget 1 0x0557 0x2008
export FTDI=$(named ftdi_sio) PL2303=$(named pl2303) ACM=/dev/ttyACM0
insmod /modules/cdc-acm.ko
for port in $FTDI $PL2303 $ACM; do until [ -e $port ]; do sleep 0.1; done; done
`;

/** `programs` maps the names of commands in the guest to programs of this host. */
export function bootSerialGuest(programs) {
  const socket = scratch();
  return bootGuest("amd64", {
    files: { ...hostPrograms(programs), ...kernelModules("amd64", MODULES.split(" ")) },
    devices: [
      ...["-chardev", `socket,id=a,path=${socket},server=on,wait=off`, "-device", "isa-serial,chardev=a,index=1"],
      ...["-chardev", `socket,id=b,path=${socket}`, "-device", "isa-serial,chardev=b,index=2,irq=5"],
      ...["-usb", "-chardev", "null,id=u", "-device", "usb-serial,chardev=u,always-plugged=on"],
    ],
    setUp: SET_UP,
  });
}
