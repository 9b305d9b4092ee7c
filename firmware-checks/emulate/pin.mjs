// A UART's receiver, for the edges of a plain pin. It also measures how far each edge is from where it should be.

export class PinReceiver {
  // The furthest that any edge was off, in bits.
  worstEdge = 0;
  // The shortest stop bit, in bits. It is counted from its place in the byte, or from its edge if that came later.
  shortestStop = Infinity;
  #lastEdge = -Infinity;
  // The start of the byte under way, the times of its edges, and the earliest that the next may start.
  #start;
  #edges = [];
  #free = 0;

  // `onByte` is called with the end of each stop bit, and the byte.
  constructor(baud, idleLevel, onByte) {
    Object.assign(this, { bit: 1e9 / baud, idleLevel, onByte });
  }

  edge(nanos, level) {
    this.pass(nanos);
    const held = (nanos - this.#lastEdge) / this.bit;
    this.#lastEdge = nanos;
    if (this.#start !== undefined) {
      this.#edges.push((nanos - this.#start) / this.bit);
      return;
    }
    if (level === this.idleLevel) throw new Error('the line was not idle between two bytes');
    this.worstEdge = Math.max(this.worstEdge, (this.#free - nanos) / this.bit);
    this.shortestStop = Math.min(this.shortestStop, held, (nanos - this.#free) / this.bit + 1);
    [this.#start, this.#edges] = [nanos, []];
  }

  // Ends the byte under way, once the middle of its stop bit has passed.
  pass(nanos) {
    if (this.#start === undefined || nanos < this.#start + 9.5 * this.bit) return;
    const valueOf = (index) => this.#edges.filter((at) => at < index + 0.5).length % 2;
    if (valueOf(0) !== 0 || valueOf(9) !== 1) throw new Error('a byte lacks its start or stop bit');
    this.worstEdge = Math.max(this.worstEdge, ...this.#edges.map((at) => Math.abs(at - Math.round(at))));
    this.#free = this.#start + 10 * this.bit;
    this.#start = undefined;
    this.onByte(this.#free, [1, 2, 3, 4, 5, 6, 7, 8].reduce((byte, index) => byte | (valueOf(index) << (index - 1)), 0));
  }
}
