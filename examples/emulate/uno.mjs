// node uno.mjs FIRMWARE.elf MILLISECONDS: runs an ATmega328P at 16 MHz.
import { readFileSync } from 'node:fs';
import { AVRUSART, CPU, avrInstruction, usart0Config } from 'avr8js';
import { load, report, send } from './wire.mjs';

const HZ = 16e6;
const [UCSR0A, UDR0, UDRE] = [0xc0, 0xc6, 0x20];
const flash = new Uint8Array(32768);
const staticEnd = Math.max(0x100, load(readFileSync(process.argv[2]), flash, 0) - 0x800000);
const cpu = new CPU(new Uint16Array(flash.buffer), 2048);
const uart = new AVRUSART(cpu, usart0Config, HZ);

// avr8js holds one byte, and the chip holds two: one waits while the other is shifted out.
const now = () => (cpu.cycles * 1e9) / HZ;
const byteTime = () => 10e9 / uart.baudRate;
let lineFree = 0;
const hasRoom = () => lineFree - now() <= byteTime();
cpu.readHooks[UCSR0A] = () => (cpu.data[UCSR0A] & ~UDRE) | (hasRoom() ? UDRE : 0);
cpu.writeHooks[UDR0] = (byte) => {
  if (!hasRoom() || !uart.txEnable) throw new Error('the UART was not ready');
  lineFree = Math.max(lineFree, now()) + byteTime();
  send(lineFree, byte, uart.baudRate);
  return true;
};

let deepest = cpu.SP;
while (now() < Number(process.argv[3]) * 1e6) {
  avrInstruction(cpu);
  cpu.tick();
  // The stack pointer is set a half at a time, and means nothing in between.
  const settingPointer = (cpu.progMem[cpu.pc] & 0xfe0f) === 0xbe0f || (cpu.progMem[cpu.pc] & 0xfe0f) === 0xbe0d;
  if (!settingPointer) deepest = Math.min(deepest, cpu.SP);
}
report('free-ram', deepest + 1 - staticEnd);
