// A Modbus RTU server and client on libmodbus, at 19200 8E1.
//
//   modbus server PORT   holds ten registers, 100 to 109, and prints "ready"
//   modbus client PORT   writes and reads them, with a flush after a short write, and prints the result
#include <modbus/modbus.h>
#include <stdio.h>

int main(int count, char **words) {
  modbus_t *bus = modbus_new_rtu(words[2], 19200, 'E', 8, 1);
  modbus_set_slave(bus, 1), modbus_set_response_timeout(bus, 10, 0), modbus_set_byte_timeout(bus, 10, 0);
  if (modbus_connect(bus) < 0) return perror(words[2]), 1;
  if (words[1][0] == 's') {
    modbus_mapping_t *map = modbus_mapping_new(0, 0, 10, 0);
    uint8_t request[MODBUS_RTU_MAX_ADU_LENGTH];
    for (int at = 0; at < 10; at++) map->tab_registers[at] = 100 + at;
    puts("ready"), fflush(stdout);
    for (int size; (size = modbus_receive(bus, request)) >= 0;)
      if (size > 0) modbus_reply(bus, request, size, map);
    return 1;
  }
  uint16_t value = 0;
  uint8_t reply[MODBUS_RTU_MAX_ADU_LENGTH];
  int right = 0;
  for (int round = 0; round < 20; round++)
    right += modbus_write_register(bus, 9, round) == 1 && modbus_read_registers(bus, 9, 1, &value) == 1 && value == round;
  modbus_send_raw_request(bus, (uint8_t[]){1, 3, 0, 0, 0, 1}, 6), modbus_flush(bus);
  printf("%d right, and a reply of %d bytes after a flush\n", right, modbus_receive_confirmation(bus, reply));
}
