/** A transcript with its solution and data, in any size. */
export interface Workload {
  /** What the size counts. */
  unit: string;
  /** Ten times this stays within the default limits. */
  size: number;
  files(size: number): { 'work.test': string; 'work.ts': string; 'data.txt'?: string };
}

const upTo = (size: number) => Array.from({ length: size }, (_, index) => index);

/** Each of these must cost about ten times as much at ten times the size. */
export const WORKLOADS: Workload[] = [
  {
    unit: 'examples',
    size: 2000,
    files: (size) => ({
      'work.ts': 'export const twice = (n: number) => 2 * n;',
      'work.test': ['>>> from work import twice', ...upTo(size).map((n) => `>>> twice(${n})\n${2 * n}`)].join('\n'),
    }),
  },
  {
    unit: 'items in a list, passed and returned',
    size: 50_000,
    files: (size) => ({
      'work.ts': 'export const doubled = (list: number[]) => list.map((n) => 2 * n);',
      'work.test': `>>> from work import doubled\n>>> sum(doubled(list(range(${size}))))\n${size * (size - 1)}`,
    }),
  },
  {
    unit: 'lines in a data file',
    size: 50_000,
    files: (size) => ({
      'work.ts': `import { readFileSync } from 'node:fs';
        export function total(file: string) {
          const lines = readFileSync(file, 'utf8').trim().split('\\n');
          return lines.reduce((sum, line) => sum + Number(line.split(',')[1]), 0);
        }`,
      'work.test': `>>> from work import total\n>>> total('data.txt')\n${size * (size - 1)}`,
      'data.txt': upTo(size)
        .map((n) => `item${n},${2 * n}\n`)
        .join(''),
    }),
  },
  {
    unit: 'open values on a line',
    size: 10_000,
    files: (size) => {
      const spellings = upTo(size).map((n) => (n % 2 === 0 ? `${n}` : `${n}.0`));
      return {
        'work.ts': 'export const upTo = (size: number) => Array.from({ length: size }, (_, index) => index);',
        'work.test': `>>> from work import upTo\n>>> upTo(${size})\n[${spellings.join(', ')}]`,
      };
    },
  },
  {
    unit: 'calls on one object',
    size: 2000,
    files: (size) => ({
      'work.ts': 'export class Pile { items: number[] = []; add(n: number) { this.items.push(n); } }',
      'work.test': `>>> from work import Pile
>>> pile = Pile()
>>> for n in range(${size}): pile.add(n)
>>> len(pile.items)
${size}`,
    }),
  },
  {
    unit: 'calls on one object, each followed by a read of its array',
    size: 2000,
    files: (size) => ({
      'work.ts': 'export class Pile { items: number[] = []; add(n: number) { this.items.push(n); } }',
      'work.test': `>>> from work import Pile
>>> pile = Pile()
>>> sum(pile.add(n) or len(pile.items) for n in range(${size}))
${(size * (size + 1)) / 2}`,
    }),
  },
];
