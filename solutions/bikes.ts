function addTo(groups: Map<string, number[]>, key: string, id: number): void {
  const ids = groups.get(key) ?? [];
  ids.push(id);
  groups.set(key, ids);
}

/** For each brand, its owners whose city is known, in the order of `id_bike_D`. */
export function bikeD_gen(id_city_D: Map<number, string>, id_bike_D: Map<number, string>): Map<string, number[]> {
  const owners = new Map<string, number[]>();
  for (const [id, brand] of id_bike_D) {
    if (id_city_D.has(id)) addTo(owners, brand, id);
  }
  return owners;
}

/** For each city, the ordered ids of those who own a bike of brand `brd`. Owners with no city go under `'Unknown'`. */
export function cityD_gen(
  id_city_D: Map<number, string>,
  id_bikes_D: Map<number, string[]>,
  brd: string,
): Map<string, number[]> {
  const owners = new Map<string, number[]>();
  for (const [id, brands] of id_bikes_D) {
    if (brands.includes(brd)) addTo(owners, id_city_D.get(id) ?? 'Unknown', id);
  }
  for (const ids of owners.values()) {
    ids.sort((a, b) => a - b);
  }
  return owners;
}
