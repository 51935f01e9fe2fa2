export type PersonId = readonly [number: number, letter: string];
export type Passenger = readonly [name: string, row: number, seat: number, stop: string];

/** For each stop where someone gets off, the names of those who do. */
export function gen_stops_D(psgD: Map<PersonId, Passenger>): Map<string, string[]> {
  const stops = new Map<string, string[]>();
  for (const [name, , , stop] of psgD.values()) {
    const names = stops.get(stop) ?? [];
    names.push(name);
    stops.set(stop, names);
  }
  return stops;
}

/** Puts the names of each stop in alphabetical order, in place. */
export function sort_stops_D(stpD: Map<string, string[]>): void {
  for (const names of stpD.values()) {
    names.sort((a, b) => a.localeCompare(b));
  }
}

/** Sends the passenger called `name` to `newdest`. Returns their id, empty if there is no such passenger, and `newdest`. */
export function upd_dest_D(
  psgD: Map<PersonId, Passenger>,
  name: string,
  newdest: string,
): [id: PersonId | [], stop: string] {
  for (const [id, [passengerName, row, seat]] of psgD) {
    if (passengerName === name) {
      // A tuple cannot be changed, so a new one takes its place.
      psgD.set(id, [name, row, seat, newdest]);
      return [id, newdest];
    }
  }
  return [[], newdest];
}

/** The passengers, ordered by stop, then by row (highest first), then by name. */
export function sort_pass_L(psgD: Map<PersonId, Passenger>): Passenger[] {
  return [...psgD.values()].sort(
    ([nameA, rowA, , stopA], [nameB, rowB, , stopB]) =>
      stopA.localeCompare(stopB) || rowB - rowA || nameA.localeCompare(nameB),
  );
}
