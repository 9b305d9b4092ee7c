// node pico.mjs FIRMWARE.elf MILLISECONDS [INPUT]: runs an RP2040, without its boot ROM.
// The file INPUT is put in the second megabyte of flash.
import { readFileSync } from 'node:fs';
import { Simulator } from 'rp2040js';
import { load, report, send } from './wire.mjs';

const { rp2040: chip, clock } = new Simulator();
const { core } = chip;
const [uart] = chip.uart;
const fail = (cause) => {
  throw new Error(`${cause} at pc=0x${core.PC.toString(16)}`);
};
chip.onBreak = () => fail('breakpoint');
chip.logger = {
  debug() {},
  warn() {},
  error: (_, message) => fail(message),
  // rp2040js only logs SEV, so a later WFE would sleep for ever.
  info(_, message) {
    if (message === 'SEV') core.eventRegistered = true;
  },
};

const VECTORS = 0x10000100;
load(readFileSync(process.argv[2]), chip.flash, 0x10000000);
if (process.argv[4]) chip.flash.set(readFileSync(process.argv[4]), 0x100000);
core.VTOR = VECTORS;
core.SP = chip.readUint32(VECTORS);
core.PC = chip.readUint32(VECTORS + 4) & ~1;

// rp2040js sends in no time, so the 32-byte FIFO, the shift register and the wire are modelled here.
const queue = [];
const shift = () => shifted.schedule(10e9 / uart.baudRate);
const shifted = clock.createAlarm(() => {
  const answer = send(clock.nanos, queue.shift(), uart.baudRate);
  if (answer) clock.createAlarm(() => uart.feedByte(answer.byte)).schedule(answer.at - clock.nanos);
  if (queue.length === 5) {
    uart.interruptStatus |= 0x20;
    uart.checkInterrupts();
  }
  if (queue.length) shift();
});
uart.checkInterrupts = () => chip.setInterrupt(uart.irq, !!(uart.interruptStatus & uart.interruptMask));
uart.onByte = (byte) => {
  if (queue.length > 32) fail('the transmit FIFO overran');
  if (queue.push(byte) === 1) shift();
};
Object.defineProperty(uart, 'flags', {
  get: () =>
    (queue.length ? 0x08 : 0) |
    (uart.rxFIFO.empty ? 0x10 : 0) |
    (queue.length > 32 ? 0x20 : 0) |
    (uart.rxFIFO.full ? 0x40 : 0) |
    (queue.length <= 1 ? 0x80 : 0),
});
// UARTRSR and UARTDMACR would read as all ones: a receive error, and DMA in use.
const readUart = uart.readUint32.bind(uart);
let lastFlags = {};
uart.readUint32 = (offset) => {
  if (offset === 0x18) {
    // A loop that does nothing but wait for the flags is taken straight to the next event.
    const spins = queue.length && lastFlags.pc === core.PC && lastFlags.queued === queue.length && core.cycles - lastFlags.cycles < 100;
    if (spins) clock.tick(clock.nanosToNextAlarm);
    lastFlags = { pc: core.PC, queued: queue.length, cycles: core.cycles };
  }
  return offset === 0x04 || offset === 0x48 ? 0 : readUart(offset);
};

// `pico-scenes` marks the start and end of each poll and frame, and its own end, in UARTILPR.
let end = Number(process.argv[3]) * 1e6;
let [pollStart, longestPoll, frameStart, asleep] = [0, 0, 0, 0];
const frames = [];
const marks = [
  () => (pollStart = clock.nanos),
  () => (longestPoll = Math.max(longestPoll, clock.nanos - pollStart)),
  () => (frameStart = clock.nanos),
  () => frames.push(clock.nanos - frameStart),
  () => (end = clock.nanos),
];
const writeUart = uart.writeUint32.bind(uart);
uart.writeUint32 = (offset, value) => (offset === 0x20 ? marks[value]() : writeUart(offset, value));

let [lastBlink, longestBlink] = [0, 0];
chip.gpio[25].addListener(() => {
  longestBlink = Math.max(longestBlink, clock.nanos - lastBlink);
  lastBlink = clock.nanos;
});

clock.createAlarm(() => {}).schedule(end);
while (clock.nanos < end) {
  if (core.waiting) {
    asleep += clock.nanosToNextAlarm;
    clock.tick(clock.nanosToNextAlarm);
  } else if (core.PC < 0x4000) fail('a call into the boot ROM');
  else clock.tick((core.executeInstruction() * 1e9) / chip.clkSys);
}
report('tx-inverted', Number(chip.gpio[0].outputOverride === 1));
report('longest-blink-ms', Math.round(Math.max(longestBlink, end - lastBlink) / 1e6));
report('asleep-percent', Math.round((100 * asleep) / end));
report('longest-poll-us', Math.round(longestPoll / 1e3));
report('frames', frames.length);
// The first frame is set-up.
report('later-frames-us', Math.round(frames.slice(1).reduce((sum, nanos) => sum + nanos, 0) / 1e3));
