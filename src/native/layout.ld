/*
 * Where the parts of the native build lie in memory. Each mapping costs time, and so does each page that is touched,
 * so there are two mappings, and the variables that every call writes lie beside the start of the heap.
 */
PHDRS { code PT_LOAD FILEHDR PHDRS; data PT_LOAD; stack PT_GNU_STACK FLAGS(6); }
SECTIONS {
  /* Nothing unwinds the stack. The one constructor reads the clock for process.uptime, which tsstty never asks for. */
  /DISCARD/ : { *(.eh_frame*) *(.init_array*) }
  . = 0x1000000 + SIZEOF_HEADERS;
  .rodata : { *(.rodata .rodata.*) } :code
  .text : { *(.text .text.*) } :code
  . += CONSTANT(MAXPAGESIZE);
  .data : { *(.data .data.* .got .got.*) } :data
  .bss : { *(.bss.*outbuf) *(.bss .bss.*) *(COMMON) } :data
}
