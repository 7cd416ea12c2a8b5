/* The first 32 KB of the RAM. The two pages follow. */
MEMORY { ram : ORIGIN = 0, LENGTH = 32K }
SECTIONS {
    /* Zeroed data is part of the image too, so nothing has to clear it. */
    .text : { KEEP(*(.start)) *(.text* .rodata* .srodata* .data* .sdata* .sbss* .bss*) } > ram
    stack_top = ORIGIN(ram) + LENGTH(ram);
}
