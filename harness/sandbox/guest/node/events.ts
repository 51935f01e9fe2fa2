export type Listener = (...args: never[]) => void;

interface Subscription {
  listener: Listener;
  once: boolean;
}

export class EventEmitter {
  /** The lists are replaced, never changed, so a listener may come or go while an event is being emitted. */
  readonly #subscriptions = new Map<unknown, Subscription[]>();

  on(event: unknown, listener: Listener): this {
    return this.#keep(event, [...this.#of(event), { listener, once: false }]);
  }

  addListener(event: unknown, listener: Listener): this {
    return this.on(event, listener);
  }

  once(event: unknown, listener: Listener): this {
    this.on(event, listener);
    return this.#keep(event, this.#of(event).with(-1, { listener, once: true }));
  }

  off(event: unknown, listener: Listener): this {
    return this.#drop(
      event,
      this.#of(event).findLast((subscription) => subscription.listener === listener),
    );
  }

  removeListener(event: unknown, listener: Listener): this {
    return this.off(event, listener);
  }

  removeAllListeners(event?: unknown): this {
    if (event === undefined) this.#subscriptions.clear();
    return this.#keep(event, []);
  }

  listenerCount(event: unknown): number {
    return this.#of(event).length;
  }

  emit(event: unknown, ...args: unknown[]): boolean {
    const subscriptions = this.#of(event);
    if (event === 'error' && subscriptions.length === 0) throw args[0];
    for (const subscription of subscriptions) {
      if (subscription.once) this.#drop(event, subscription);
      Reflect.apply(subscription.listener, this, args);
    }
    return subscriptions.length > 0;
  }

  #of(event: unknown): Subscription[] {
    return this.#subscriptions.get(event) ?? [];
  }

  #keep(event: unknown, subscriptions: Subscription[]): this {
    this.#subscriptions.set(event, subscriptions);
    return this;
  }

  #drop(event: unknown, dropped: Subscription | undefined): this {
    return this.#keep(
      event,
      this.#of(event).filter((subscription) => subscription !== dropped),
    );
  }
}

/** Waits for an event and gives its arguments, or fails with an `error` event that comes first. */
export function once(emitter: EventEmitter, event: unknown): Promise<unknown[]> {
  return new Promise((resolve, reject) => {
    emitter.once('error', reject).once(event, (...args: unknown[]) => {
      emitter.off('error', reject);
      resolve(args);
    });
  });
}

/** The value of each `event` from now until `close`, for `for await`. An `error` event is thrown there. */
export function valuesOf<Value>(emitter: EventEmitter, event: string): AsyncGenerator<Value> {
  let arrived: Value[] = [];
  let ending: { error?: unknown } | undefined;
  let wake = () => {};
  emitter.on(event, (value: Value) => {
    arrived.push(value);
    wake();
  });
  const end = (error?: unknown) => {
    ending ??= { error };
    wake();
  };
  emitter.on('error', end).on('close', end);

  async function* values(): AsyncGenerator<Value> {
    while (arrived.length > 0 || !ending) {
      if (arrived.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      const batch = arrived;
      arrived = [];
      for (const value of batch) yield value;
    }
    if (ending.error) throw ending.error;
  }
  return values();
}
