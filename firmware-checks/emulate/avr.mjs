// An ATmega328P at 16 MHz, which keeps track of how much of its RAM is free.
import { readFileSync } from 'node:fs';
import { CPU, avrInstruction } from 'avr8js';
import { load } from './wire.mjs';

export const HZ = 16e6;
const [RAM_START, RAM_SIZE] = [0x100, 2048];

export class Avr {
  constructor(firmware) {
    const flash = new Uint8Array(32768);
    this.staticEnd = Math.max(RAM_START, load(readFileSync(firmware), flash, 0) - 0x800000);
    this.cpu = new CPU(new Uint16Array(flash.buffer), RAM_SIZE);
    this.deepest = this.cpu.SP;
  }

  get nanos() {
    return (this.cpu.cycles * 1e9) / HZ;
  }

  // The bytes between the statics and the deepest stack so far.
  get freeRam() {
    return Math.max(0, this.deepest + 1 - this.staticEnd);
  }

  step() {
    const { cpu } = this;
    avrInstruction(cpu);
    cpu.tick();
    // The stack pointer is set a half at a time, and means nothing in between.
    const next = cpu.progMem[cpu.pc] & 0xfe0f;
    if (next !== 0xbe0f && next !== 0xbe0d) this.deepest = Math.min(this.deepest, cpu.SP);
  }
}
