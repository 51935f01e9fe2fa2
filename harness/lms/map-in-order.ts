export interface Bounds {
  /** At work at once. */
  running: number;
  /** Started and not yet handed over. One slow item holds back no more than this many. */
  ahead: number;
}

/** Works on several items at once, and gives the results in the items' order, holding only a bounded number. */
export async function* mapInOrder<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
  bounds: Bounds,
): AsyncGenerator<Result> {
  const waiting = items.values();
  const started: Promise<Result>[] = [];
  let running = 0;
  let stopped = false;

  function startMore(): void {
    while (!stopped && running < bounds.running && started.length < bounds.ahead) {
      const next = waiting.next();
      if (next.done) return;
      running += 1;
      const result = work(next.value);
      started.push(result);
      // A failure is thrown when its turn comes.
      result.then(finished, finished);
    }
  }

  function finished(): void {
    running -= 1;
    startMore();
  }

  try {
    for (startMore(); started[0]; startMore()) {
      const result = await started[0];
      started.shift();
      yield result;
    }
  } finally {
    stopped = true;
  }
}
