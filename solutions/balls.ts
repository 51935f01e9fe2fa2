export type Liking = readonly [id: number, dance: string];

function addTo<Item>(groups: Map<string, Item[]>, key: string, item: Item): void {
  const items = groups.get(key) ?? [];
  items.push(item);
  groups.set(key, items);
}

/** For each dance, the ids of those who like it and whose city is known. */
export function ballsD_inv(id_city_D: Map<number, string>, id_balls_D: Map<number, string[]>): Map<string, number[]> {
  const dancers = new Map<string, number[]>();
  for (const [id, dances] of id_balls_D) {
    if (!id_city_D.has(id)) continue;
    for (const dance of dances) addTo(dancers, dance, id);
  }
  return dancers;
}

/** For each city, a pair for every dance of every dancer who lives there. Dancers with no city go under `'X'`. */
export function ballsD_gen(id_city_D: Map<number, string>, id_balls_D: Map<number, string[]>): Map<string, Liking[]> {
  const likings = new Map<string, Liking[]>();
  for (const [id, dances] of id_balls_D) {
    const city = id_city_D.get(id) ?? 'X';
    for (const dance of dances) addTo(likings, city, [id, dance]);
  }
  return likings;
}

/** Orders each city's pairs, in place, by dance and then by id. */
export function ballsD_sort(balls_D: Map<string, Liking[]>): void {
  for (const likings of balls_D.values()) {
    likings.sort(([idA, danceA], [idB, danceB]) => danceA.localeCompare(danceB) || idA - idB);
  }
}
