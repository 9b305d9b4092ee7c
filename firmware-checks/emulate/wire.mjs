// The line protocol with src/chip.rs, which runs the simulated module.
import { readSync, writeSync } from 'node:fs';

export function report(name, ...values) {
  writeSync(1, `${[name, ...values].join(' ')}\n`);
}

// Tells the module of a byte whose stop bit ends at `nanos`. Returns its answer, if it has one.
export function send(nanos, byte, baud) {
  report('byte', Math.round(nanos), byte, Math.round(baud));
  const reply = Buffer.alloc(64);
  const [at, answer] = reply.toString('ascii', 0, readSync(0, reply)).trim().split(' ').map(Number);
  return answer === undefined ? undefined : { at, byte: answer };
}

// Copies an ELF file's segments to `flash`, and returns the end of the RAM that they take.
export function load(elf, flash, flashStart) {
  let ramEnd = 0;
  for (let index = 0; index < elf.readUInt16LE(44); index++) {
    const header = elf.readUInt32LE(28) + index * elf.readUInt16LE(42);
    const [type, offset, virtual, physical, stored, size] = [0, 4, 8, 12, 16, 20].map((at) => elf.readUInt32LE(header + at));
    if (type !== 1) continue;
    if (stored) flash.set(elf.subarray(offset, offset + stored), physical - flashStart);
    ramEnd = Math.max(ramEnd, virtual + size);
  }
  return ramEnd;
}
