import type { MarkedStudent } from '../lms/student.ts';
import { assessmentJson, JSON_VERSION } from './json.ts';

/** `results.json`, written as the class is marked. Each student has a line, so that it can be read that way too. */
export class ClassJson {
  private separator = '';

  constructor(private readonly write: (text: string) => void) {
    write(`{"version":${JSON_VERSION},"students":[`);
  }

  add({ id, name, assessment, notes }: MarkedStudent): void {
    const json = assessmentJson(assessment);
    const flags = [...new Set(notes.flatMap(({ flag }) => flag ?? []))];
    const student = {
      id,
      name,
      version: JSON_VERSION,
      ...json,
      notes: [...notes.map(({ text }) => text), ...json.notes],
      flags,
    };
    this.write(`${this.separator}\n${JSON.stringify(student)}`);
    this.separator = ',';
  }

  /** `checksums` are those of the run's other files, by name. */
  end(checksums: Record<string, string>): void {
    this.write(`\n],"sha256":${JSON.stringify(checksums)}}\n`);
  }
}
