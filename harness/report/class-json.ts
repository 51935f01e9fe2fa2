import { exerciseKey, finalMarks, finalScore, type MarkedStudent, type SimilarPair } from '../grading/index.ts';
import { assessmentJson, type ExerciseJson, JSON_VERSION } from './json.ts';

const COMMA = Buffer.from(',');

/** `results.json`, written as the class is marked. Each student has a line, so that it can be read that way too. */
export class ClassJson {
  private separator = '';
  /** An exercise that gave just what was wanted reads the same for every student, and is most of the file. */
  private readonly flawless = new Map<string, Buffer>();

  constructor(private readonly write: (data: string | Buffer) => void) {
    write(`{"version":${JSON_VERSION},"students":[`);
  }

  add({ id, name, mark, assessment, overrides, grade, change, notes }: MarkedStudent): void {
    const { exercises, notes: remarks } = assessmentJson(assessment);
    const allButExercises = JSON.stringify({
      id,
      name,
      version: JSON_VERSION,
      mark,
      computedMark: assessment.mark,
      overridden: overrides && true,
      keptGrades: grade?.kept.length ? grade.kept : undefined,
      change,
      notes: [...notes.map(({ text }) => text), ...remarks],
      flags: [...new Set(notes.flatMap(({ flag }) => flag ?? []))],
      modules: finalMarks(assessment, overrides).modules,
    });
    const bytesOf = (exercise: ExerciseJson) => {
      if (!overrides?.exercises.has(exerciseKey(exercise))) return this.bytesOf(exercise);
      const scores = { score: finalScore(exercise, overrides), computedScore: finalScore(exercise) };
      return Buffer.from(JSON.stringify({ ...exercise, ...scores }));
    };
    const start = Buffer.from(`${this.separator}\n${allButExercises.slice(0, -1)},"exercises":[`);
    const items = exercises.flatMap((exercise) => [COMMA, bytesOf(exercise)]).slice(1);
    this.write(Buffer.concat([start, ...items, Buffer.from(']}')]));
    this.separator = ',';
  }

  /** `checksums` are those of the run's other files, by name. They come last, where a later run looks for them. */
  end(checksums: Record<string, string>, worksheet?: object, pairs?: SimilarPair[]): void {
    const similar = pairs?.map(({ ids, module, similarity }) => ({ ids, module, similarity }));
    this.write(`\n],${JSON.stringify({ similar, worksheet, sha256: checksums }).slice(1)}\n`);
  }

  private bytesOf(exercise: ExerciseJson): Buffer {
    if (!isFlawless(exercise)) return Buffer.from(JSON.stringify(exercise));
    const key = exerciseKey(exercise);
    const bytes = this.flawless.get(key) ?? Buffer.from(JSON.stringify(exercise));
    this.flawless.set(key, bytes);
    return bytes;
  }
}

/** A pass can differ from student to student: under `ELLIPSIS`, say, or in the frames of an expected exception. */
function isFlawless({ verdict, examples }: ExerciseJson): boolean {
  return verdict === 'pass' && examples.every(({ got, want, traceback }) => got === want && traceback === undefined);
}
