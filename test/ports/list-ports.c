// Lists the ports with libserialport, and sends a word from the first that it is given to the second.
#include <libserialport.h>
#include <stdio.h>

int main(int count, char **names) {
  struct sp_port **ports, *ends[2];
  int vendor, product;
  char word[6] = "";
  sp_list_ports(&ports);
  for (; *ports; ports++)
    if (sp_get_port_usb_vid_pid(*ports, &vendor, &product) == SP_OK) printf("%s %04x:%04x\n", sp_get_port_name(*ports), vendor, product);
  for (int i = 0; i < 2; i++)
    if (sp_get_port_by_name(names[1 + i], &ends[i]) || sp_open(ends[i], SP_MODE_READ_WRITE) || sp_set_baudrate(ends[i], 115200)) return 1;
  sp_blocking_write(ends[0], "hello", 5, 9000);
  sp_blocking_read(ends[1], word, 5, 9000);
  puts(word);
}
