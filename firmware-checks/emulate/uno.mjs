// node uno.mjs FIRMWARE.elf MILLISECONDS [BAUD IDLE_LEVEL]: runs an Uno.
// The module is on the UART. Given a baud rate it is on pin D2 instead, and the UART is the console.
import { AVRIOPort, AVRTimer, AVRUSART, PinState, portDConfig, timer1Config, usart0Config } from 'avr8js';
import { Avr, HZ } from './avr.mjs';
import { PinReceiver } from './pin.mjs';
import { report, send } from './wire.mjs';

const [UCSR0A, UDR0, UDRE] = [0xc0, 0xc6, 0x20];
const [millis, pinBaud, idleLevel] = process.argv.slice(3).map(Number);
const chip = new Avr(process.argv[2]);
const { cpu } = chip;
const uart = new AVRUSART(cpu, usart0Config, HZ);
new AVRTimer(cpu, timer1Config);

// avr8js holds one byte, and the chip holds two: one waits while the other is shifted out.
const byteTime = () => 10e9 / uart.baudRate;
let lineFree = 0;
const hasRoom = () => lineFree - chip.nanos <= byteTime();
cpu.readHooks[UCSR0A] = () => (cpu.data[UCSR0A] & ~UDRE) | (hasRoom() ? UDRE : 0);
cpu.writeHooks[UDR0] = (byte) => {
  if (!hasRoom() || !uart.txEnable) throw new Error('the UART was not ready');
  lineFree = Math.max(lineFree, chip.nanos) + byteTime();
  if (pinBaud) report('console', byte);
  else send(lineFree, byte, uart.baudRate);
  return true;
};

const receiver = new PinReceiver(pinBaud, idleLevel, (nanos, byte) => send(nanos, byte, pinBaud));
const portD = new AVRIOPort(cpu, portDConfig);
let [level, unguardedEdges] = [idleLevel, 0];
portD.addListener(() => {
  // While the pin is an input, the line is taken to be idle.
  const now = { [PinState.Low]: 0, [PinState.High]: 1 }[portD.pinState(2)] ?? idleLevel;
  if (now === level) return;
  level = now;
  unguardedEdges += Number(cpu.interruptsEnabled);
  receiver.edge(chip.nanos, level);
});

// The longest time for which interrupts were held back, once the program had turned them on.
let [lastEnabled, longestGuard] = [undefined, 0];
while (chip.nanos < millis * 1e6) {
  chip.step();
  if (!cpu.interruptsEnabled) continue;
  longestGuard = Math.max(longestGuard, cpu.cycles - (lastEnabled ?? cpu.cycles));
  lastEnabled = cpu.cycles;
}
receiver.pass(chip.nanos);
report('free-ram', chip.freeRam);
report('worst-edge-per-mille', Math.ceil(1000 * receiver.worstEdge));
report('unguarded-edges', unguardedEdges);
report('longest-guard-micros', Math.ceil((longestGuard * 1e6) / HZ));
if (pinBaud) report('shortest-stop-per-mille', Math.floor(1000 * receiver.shortestStop));
