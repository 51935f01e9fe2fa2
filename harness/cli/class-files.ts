import type { CourseModule } from '../course/index.ts';
import type { MarkedStudent } from '../grading/index.ts';
import { ClassTally } from '../grading/index.ts';
import type { OutputFile, OutputFolder, Worksheet } from '../lms/index.ts';
import { FeedbackZip, marksHeader, marksRow, OUTPUT_FILES } from '../lms/index.ts';
import { ClassJson, FeedbackPages, GradebookPage } from '../report/index.ts';

/** The files of `grade`. Each student is written to all of them at once and then forgotten, so memory stays flat. */
export class ClassFiles {
  readonly tally: ClassTally;
  /** All but `results.json`, which records their checksums. */
  private readonly files = new Map<string, OutputFile>();
  private readonly results: ClassJson;
  private readonly writeMarks: OutputFile['append'];
  private readonly pages: FeedbackPages;
  private readonly feedback: FeedbackZip;
  private readonly gradebook: GradebookPage;

  constructor(
    private readonly folder: OutputFolder,
    modules: CourseModule[],
    private readonly worksheet?: Worksheet,
  ) {
    this.tally = new ClassTally(modules);
    this.results = new ClassJson(folder.create(OUTPUT_FILES.results).append);
    this.writeMarks = this.create(OUTPUT_FILES.marks);
    this.writeMarks(marksHeader(modules));
    this.pages = new FeedbackPages(modules);
    this.feedback = new FeedbackZip(this.create(OUTPUT_FILES.feedback));
    this.gradebook = new GradebookPage(this.tally, this.create(OUTPUT_FILES.gradebook));
  }

  add(marked: MarkedStudent): void {
    const student = { ...marked, notes: [...marked.notes, ...(this.worksheet?.notesOn(marked) ?? [])] };
    this.tally.add(student);
    this.results.add(student);
    this.writeMarks(marksRow(student));
    this.feedback.add(student, this.pages.pageFor(student));
    this.gradebook.add(student);
    this.worksheet?.fill(student);
  }

  end(warnings: string[]): void {
    this.feedback.end();
    this.gradebook.end(warnings);
    if (this.worksheet) this.create(OUTPUT_FILES.worksheet)(this.worksheet.toString());
    this.results.end(Object.fromEntries(Array.from(this.files, ([name, file]) => [name, file.checksum()])));
  }

  private create(name: string): OutputFile['append'] {
    const file = this.folder.create(name);
    this.files.set(name, file);
    return file.append;
  }
}
