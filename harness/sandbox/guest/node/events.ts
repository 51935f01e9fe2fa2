type Listener = (...args: never[]) => void;

interface Subscription {
  listener: Listener;
  once: boolean;
}

export class EventEmitter {
  readonly #subscriptions = new Map<unknown, Subscription[]>();

  on(event: unknown, listener: Listener): this {
    return this.#keep(event, [...this.#of(event), { listener, once: false }]);
  }

  addListener(event: unknown, listener: Listener): this {
    return this.on(event, listener);
  }

  once(event: unknown, listener: Listener): this {
    return this.#keep(event, [...this.#of(event), { listener, once: true }]);
  }

  off(event: unknown, listener: Listener): this {
    const subscriptions = this.#of(event);
    const last = subscriptions.findLast((subscription) => subscription.listener === listener);
    return this.#keep(
      event,
      subscriptions.filter((subscription) => subscription !== last),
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
    this.#keep(
      event,
      subscriptions.filter(({ once }) => !once),
    );
    for (const { listener } of subscriptions) Reflect.apply(listener, this, args);
    return subscriptions.length > 0;
  }

  #of(event: unknown): Subscription[] {
    return this.#subscriptions.get(event) ?? [];
  }

  #keep(event: unknown, subscriptions: Subscription[]): this {
    this.#subscriptions.set(event, subscriptions);
    return this;
  }
}

/** Waits for an event and gives its arguments, or fails with an `error` event that comes first. */
export function once(emitter: EventEmitter, event: unknown): Promise<unknown[]> {
  return new Promise((resolve, reject) => {
    emitter.once(event, (...args: unknown[]) => resolve(args)).once('error', reject);
  });
}
