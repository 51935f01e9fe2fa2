const { imul } = Math;

let state = 0;

/** A counter, scrambled by multiplying and shifting until its 32 bits look random. */
function nextBits(): number {
  state = (state + 0x9e3779b9) | 0;
  let bits = imul(state ^ (state >>> 16), 0x21f0aaad);
  bits = imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

/** `Math.random`, with the same numbers in every transcript. */
export function random(): number {
  return nextBits() / 2 ** 32;
}

export function randomInt(first: number, end?: number): number {
  return end === undefined ? Math.floor(random() * first) : first + randomInt(end - first);
}

export function randomUUID(): string {
  const digit = (kind: string) => (kind === 'x' ? randomInt(16) : randomInt(8, 12)).toString(16);
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, digit);
}
