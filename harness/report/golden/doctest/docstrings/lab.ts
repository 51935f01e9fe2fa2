export const twice = (n: number): number => 2 * n;
export const lab = (): string => 'lab';

export class Tally {
  bump(): number {
    return 1;
  }
}
