import {
  type ClassTally,
  type ComparedStudent,
  exerciseKey,
  findSimilarPairs,
  type MarkedStudent,
} from '../grading/index.ts';
import type { EarlierRun, OutputFile, OutputFolder, Worksheet } from '../lms/index.ts';
import { changeSince, FeedbackZip, marksHeader, marksRow, OUTPUT_FILES } from '../lms/index.ts';
import { ClassJson, FeedbackPages, GradebookPage } from '../report/index.ts';

export interface ClassFileOptions {
  worksheet?: Worksheet;
  earlier?: EarlierRun;
  revealHidden?: boolean;
  similarity?: boolean;
}

/** The files of `grade`. Each student is written to all of them at once and then forgotten, so memory stays flat. */
export class ClassFiles {
  /** All but `results.json`, which records their checksums. */
  private readonly files = new Map<string, OutputFile>();
  private readonly results: ClassJson;
  private readonly exercises: string[];
  private readonly writeMarks: OutputFile['append'];
  private readonly pages: FeedbackPages;
  private readonly feedback: FeedbackZip;
  private readonly gradebook: GradebookPage;
  /** With `--similarity`, the code alone is kept to the end. */
  private readonly compared: ComparedStudent[] = [];

  constructor(
    private readonly folder: OutputFolder,
    private readonly tally: ClassTally,
    private readonly options: ClassFileOptions,
  ) {
    this.results = new ClassJson(folder.create(OUTPUT_FILES.results).append);
    this.exercises = tally.exercises.map(exerciseKey);
    this.writeMarks = this.create(OUTPUT_FILES.marks);
    this.writeMarks(marksHeader(this.exercises));
    this.pages = new FeedbackPages(tally.modules, options);
    this.feedback = new FeedbackZip(this.create(OUTPUT_FILES.feedback));
    this.gradebook = new GradebookPage(tally, this.create(OUTPUT_FILES.gradebook));
  }

  add(marked: MarkedStudent, feedbackPath: string): void {
    const { worksheet, earlier, similarity } = this.options;
    const { id, name, sources } = marked;
    const regraded = { ...marked, change: changeSince(earlier?.students.get(id), marked) };
    // The worksheet comes first, since a grade that it keeps is the final mark in all the other files.
    const student = worksheet?.fill(regraded) ?? regraded;
    this.tally.add(student);
    this.results.add(student);
    this.writeMarks(marksRow(student, this.exercises));
    this.feedback.add(feedbackPath, this.pages.pageFor(student));
    this.gradebook.add(student);
    if (similarity) this.compared.push({ id, name, sources });
  }

  async end(warnings: string[]): Promise<void> {
    const { worksheet, earlier, similarity } = this.options;
    const similar = similarity ? await findSimilarPairs(this.compared) : undefined;
    this.feedback.end();
    this.gradebook.end(warnings, similar);
    if (worksheet) this.create(OUTPUT_FILES.worksheet)(worksheet.toString());
    const checksums = Object.fromEntries(Array.from(this.files, ([name, file]) => [name, file.checksum()]));
    // A run without a worksheet hands on the record, so that a later one still knows its own grades.
    this.results.end(checksums, worksheet?.record ?? earlier?.worksheet, similar);
  }

  private create(name: string): OutputFile['append'] {
    const file = this.folder.create(name);
    this.files.set(name, file);
    return file.append;
  }
}
