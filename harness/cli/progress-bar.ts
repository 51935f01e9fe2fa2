import { Presets, SingleBar } from 'cli-progress';

/** Passes the students on, counting them on standard error if that is a terminal. The bar is erased at the end. */
export async function* withProgressBar<Student>(
  students: AsyncIterable<Student>,
  total: number,
): AsyncGenerator<Student> {
  const format = 'Marking {bar} {value} of {total}';
  // With `linewrap` the bar changes no mode of the terminal, so a killed run leaves none changed.
  const bar = new SingleBar({ format, barsize: 30, clearOnComplete: true, linewrap: true }, Presets.shades_classic);
  bar.start(total, 0);
  try {
    for await (const student of students) {
      yield student;
      bar.increment();
    }
  } finally {
    bar.stop();
  }
}
