// PicoRV32 starts at 0, and takes an interrupt at 16. Its interrupts have instructions of their own.
#define maskirq(mask) .insn r 0x0B, 6, 3, zero, mask, zero
#define retirq .insn r 0x0B, 0, 2, zero, zero, zero

    .section .start, "ax"
    .option norelax
    j reset

.macro caller_saved operation
    .set place, 0
    .irp register, ra, t0, t1, t2, t3, t4, t5, t6, a0, a1, a2, a3, a4, a5, a6, a7
    \operation \register, place(sp)
    .set place, place + 4
    .endr
.endm

    .org 16
    addi sp, sp, -64
    caller_saved sw
    call onInterrupt
    caller_saved lw
    addi sp, sp, 64
    retirq

reset:
    la sp, stack_top
    li t0, ~8  // only the display's interrupt, which is number 3
    maskirq(t0)
    j main
