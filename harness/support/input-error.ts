/** Bad usage or unreadable input. The command prints its message alone and exits with 2. */
export class InputError extends Error {
  override name = 'InputError';

  constructor(problem: string, place?: { file: string; line?: number }) {
    const line = place?.line === undefined ? '' : `, line ${place.line}`;
    super(place ? `${place.file}${line}: ${problem}` : problem);
  }
}
