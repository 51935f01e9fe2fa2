const SURROGATE = /[\ud800-\udfff]/;
const SHORT = 64;
const REMEMBERED = 4;

/** A string indexed by code point: itself when each is one UTF-16 unit, or else the array of them. */
export type CodePoints = string | readonly string[];

export function codePointsOf(text: string): CodePoints {
  return SURROGATE.test(text) ? Array.from(text) : text;
}

/** Remembers the latest long strings, so that a loop over `text[i]` scans the text once. */
export class CodePointCache {
  #recent: { text: string; points: CodePoints }[] = [];

  of(text: string): CodePoints {
    if (text.length < SHORT) return codePointsOf(text);
    return this.#recent.find((entry) => entry.text === text)?.points ?? this.#remember(text, codePointsOf(text));
  }

  /** Joins two strings. It passes on what is known of the first, so that `len(text)` after `text += more` is quick. */
  join(left: string, right: string): string {
    const text = left + right;
    const known = this.#recent[0];
    if (known?.text === left && typeof known.points === 'string' && right.length < SHORT && !SURROGATE.test(right)) {
      this.#remember(text, text);
    }
    return text;
  }

  #remember(text: string, points: CodePoints): CodePoints {
    this.#recent = [{ text, points }, ...this.#recent.slice(0, REMEMBERED - 1)];
    return points;
  }
}

export function slicePoints(points: CodePoints, start: number, stop?: number): string {
  return typeof points === 'string' ? points.slice(start, stop) : points.slice(start, stop).join('');
}

export function countPoints(text: string): number {
  return codePointsOf(text).length;
}

/** Orders by code point. JavaScript's `<` goes by UTF-16 unit, which puts emoji before U+E000. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  let at = 0;
  while (a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
