// node everyday.mjs FIRMWARE.elf < ANSWERS: runs one of `../everyday`'s programs, and gives each request the next answer.
// It prints a line for each request: its number, its argument, and the RAM that is still free.
import { readFileSync } from 'node:fs';
import { Avr, HZ } from './avr.mjs';

const [ANSWER, ARGUMENT, REQUEST] = [0x3e, 0x4a, 0x4b];
const answers = readFileSync(0, 'ascii').trim().split(' ').map(Number);
const chip = new Avr(process.argv[2]);
const { cpu } = chip;
const lines = [];
let [argument, answer] = [0, 0];

cpu.writeHooks[ARGUMENT] = (byte) => {
  argument = ((argument << 8) | byte) >>> 0;
};
cpu.writeHooks[REQUEST] = (request) => {
  answer = answers[lines.length];
  lines.push(`${request} ${argument} ${chip.freeRam}`);
};
cpu.readHooks[ANSWER] = () => {
  const byte = answer >>> 24;
  answer <<= 8;
  return byte;
};

// A program that has gone wrong may never end.
while (lines.length < answers.length && chip.freeRam > 0 && cpu.cycles < 30 * HZ) chip.step();
console.log(lines.join('\n'));
