export type Tank = [name: string, capacity: number, contributions: number[]];

/** Whether the contributions fill the tank, and how many of them it takes: 0 if they do not. */
export function fill_up(capacity: number, Lc: number[]): [full: boolean, needed: number] {
  let level = 0;
  for (const [index, contribution] of Lc.entries()) {
    level += contribution;
    if (level >= capacity) return [true, index + 1];
  }
  return [false, 0];
}

/** The tanks that get full, each with the number of contributions that it takes. */
export function select_full(tL: Tank[]): [name: string, needed: number][] {
  const selected: [string, number][] = [];
  for (const [name, capacity, contributions] of tL) {
    const [full, needed] = fill_up(capacity, contributions);
    if (full) selected.push([name, needed]);
  }
  return selected;
}

/** Trims, in place, the contributions of each tank that gets full, so that they add up to its capacity. */
export function update_full(tL: Tank[]): void {
  for (const [, capacity, contributions] of tL) {
    const [full, needed] = fill_up(capacity, contributions);
    if (!full) continue;
    // Only the contribution that fills the tank can overflow: it becomes the room that was left.
    contributions.splice(needed - 1);
    const level = contributions.reduce((sum, contribution) => sum + contribution, 0);
    contributions.push(capacity - level);
  }
}
