import type { Assessment } from '../results.ts';

/** One student's submission, marked: what each of `grade`'s files is written from. */
export interface MarkedStudent {
  id: string;
  name: string;
  assessment: Assessment;
  notes: Note[];
  /** The modules for which no file was delivered. */
  missing: string[];
  /** The code that was handed in, the files of the modules first. */
  sources: (SourceText & { module?: string })[];
}

export interface SourceText {
  /** An inner zip counts as a folder: `work.zip/src/tanks.ts`. */
  path: string;
  text: string;
}

/** No note quotes a hidden transcript. */
export interface Note {
  text: string;
  /** In a word or two, why the instructor should look at this student. Absent if there is no need. */
  flag?: string;
  /** It tells how a hidden transcript went, or concerns the course, so the student does not see it. */
  instructorOnly?: boolean;
}

export function notesForStudent({ notes }: MarkedStudent): string[] {
  return notes.filter((note) => !note.instructorOnly).map((note) => note.text);
}
