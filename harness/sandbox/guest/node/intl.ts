import type { FormatMethod, FormatName } from '../../node-services/locale.ts';
import { collation } from './collation.ts';
import { define } from './define.ts';
import { ask } from './host.ts';

const { stringify } = JSON;

/** Locales and options in the form that the host takes, and that both sides keep their caches by. */
export function settingsOf(locales: unknown, options: unknown): string {
  return stringify([locales, options]);
}

function tagNumber(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return { bigint: `${value}` };
  if (typeof value === 'number') return { number: Object.is(value, -0) ? '-0' : `${value}` };
  return value instanceof Set ? [...value] : value;
}

function format(name: FormatName, settings: string, method: FormatMethod, args: unknown[]): unknown {
  const values = args.map((value) => (value instanceof Date ? value.getTime() : value));
  if (name === 'DateTimeFormat') values[0] ??= Date.now();
  return ask('format', name, settings, method, stringify(values, tagNumber));
}

/** One of `Intl`'s classes. As in Node, `new` is optional, and `format` and `compare` work apart from their object. */
function intlClass(name: FormatName, methods: FormatMethod[]) {
  function IntlClass(locales?: unknown, options?: unknown): object {
    const settings = settingsOf(locales, options);
    // Asked at once, so that a bad locale or option throws here.
    const resolved = format(name, settings, 'resolvedOptions', []);
    const instance = Object.create(IntlClass.prototype);
    define(instance, { resolvedOptions: () => resolved });
    // `xs.map(formatter.format)` passes three arguments; only a relative time takes two.
    const arity = name === 'RelativeTimeFormat' ? 2 : 1;
    for (const method of methods) {
      define(instance, { [method]: (...args: unknown[]) => format(name, settings, method, args.slice(0, arity)) });
    }
    if (name === 'Collator') {
      const compare = collation(settings);
      define(instance, { compare: (a: unknown, b: unknown) => compare(`${a}`, `${b}`) });
    }
    return instance;
  }
  return Object.defineProperty(IntlClass, 'name', { value: name });
}

export function installIntl(): void {
  const formatting: FormatMethod[] = ['format', 'formatToParts'];
  define(globalThis, {
    Intl: {
      Collator: intlClass('Collator', []),
      DateTimeFormat: intlClass('DateTimeFormat', formatting),
      ListFormat: intlClass('ListFormat', formatting),
      NumberFormat: intlClass('NumberFormat', formatting),
      PluralRules: intlClass('PluralRules', ['select']),
      RelativeTimeFormat: intlClass('RelativeTimeFormat', formatting),
      Segmenter: intlClass('Segmenter', ['segment']),
    },
  });

  const byDefault = collation(settingsOf(undefined, undefined));
  define(String.prototype, {
    localeCompare(other: unknown, locales?: unknown, options?: unknown) {
      const compare =
        locales === undefined && options === undefined ? byDefault : collation(settingsOf(locales, options));
      return compare(`${this}`, `${other}`);
    },
  });

  define(Array.prototype, {
    toLocaleString(locales?: unknown, options?: unknown) {
      return Array.from(this, (item) => item?.toLocaleString(locales, options)).join();
    },
  });

  for (const prototype of [Number.prototype, BigInt.prototype]) {
    define(prototype, {
      toLocaleString(locales?: unknown, options?: unknown) {
        return format('NumberFormat', settingsOf(locales, options), 'format', [this.valueOf()]);
      },
    });
  }
}
