const FOR_EVER = 2 ** 31 - 1;

/**
 * The seconds that a worker has left before it counts as stuck. One side renews it and the other counts it down, in
 * memory that threads can share. It counts timer ticks, so a machine that sleeps or stalls does not use it up.
 */
export class Lease {
  private readonly secondsLeft: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(4)) {
    this.secondsLeft = new Int32Array(memory);
  }

  /** Gives what was left of the old one. */
  renew(seconds = FOR_EVER): number {
    return Atomics.exchange(this.secondsLeft, 0, Math.min(Math.ceil(seconds), FOR_EVER));
  }

  /** Gives the function that ends the watch. */
  watch(onExpiry: () => void): () => void {
    const timer = setInterval(() => Atomics.sub(this.secondsLeft, 0, 1) <= 0 && onExpiry(), 1000).unref();
    return () => clearInterval(timer);
  }
}
