export type Station = [name: string, ...levels: number[]];

/** A negative level is a failed measurement. */
function correctLevels(levels: number[]): number[] {
  return levels.filter((level) => level >= 0);
}

/** The mean of the levels that are not negative. There is at least one. */
export function average(levels: number[]): number {
  const correct = correctLevels(levels);
  return correct.reduce((sum, level) => sum + level, 0) / correct.length;
}

/** How many stations, the first one included, have an average less than `epsilon` away from the first one's. */
export function same_as_first_average(stations: [Station, ...Station[]], epsilon: number): number {
  const [[, ...firstLevels]] = stations;
  const first = average(firstLevels);
  return stations.filter(([, ...levels]) => Math.abs(average(levels) - first) < epsilon).length;
}

/** Whether some level that is not negative is strictly below `so2`. */
export function under_threshold(levels: number[], so2: number): boolean {
  return correctLevels(levels).some((level) => level < so2);
}

/** The name of the first station with a level under the threshold, or `''` if there is none. */
export function under_threshold_station(stations: Station[], so2: number): string {
  for (const [name, ...levels] of stations) {
    if (under_threshold(levels, so2)) return name;
  }
  return '';
}
