import type { ClassTally, MarkedStudent, SimilarPair } from '../../grading/index.ts';
import { headlineFigures, histogram, passRates } from './class-charts.ts';
import { ExampleIndex } from './example-index.ts';
import { html } from './markup.ts';
import { PageFrame } from './page.ts';
import { courseTitle, noteList } from './parts.ts';
import { regradeLists } from './regrade-lists.ts';
import { similarPairList } from './similar-pairs.ts';
import { studentSection } from './student-section.ts';
import { studentTable } from './student-table.ts';
import { wrongAnswerList } from './wrong-answer-list.ts';

/** The instructor's page, written as the class is marked: a section for each student, then the overview. */
export class GradebookPage {
  private readonly frame = new PageFrame(['shared.css', 'gradebook.css', 'similar-pairs.css'], 'gradebook-script.js');
  private readonly index: ExampleIndex;
  private studentsWritten = 0;

  constructor(
    private readonly tally: ClassTally,
    private readonly write: (text: string) => void,
  ) {
    this.index = new ExampleIndex(tally.modules);
    write(this.frame.start(`Gradebook: ${courseTitle(tally.modules)}`).text);
  }

  /** In the order of the tally's students. */
  add(student: MarkedStudent): void {
    this.write(studentSection(student, this.studentsWritten++, this.index).text);
  }

  /** `warnings` are about the class as a whole. */
  end(warnings: string[], similar?: SimilarPair[]): void {
    const { tally } = this;
    const overview = html`<div class="overview">
      <header class="masthead">
      <div><p class="eyebrow">Gradebook · shows hidden transcripts</p><h1>${courseTitle(tally.modules)}</h1></div>
      ${headlineFigures(tally)}</header>
      ${noteList(warnings)}
      <div class="charts">
      <section class="card"><h2>Marks</h2>${histogram(tally.marks)}</section>
      <section class="card"><h2>Pass rate of each exercise</h2>${passRates(tally)}</section>
      </div>
      ${regradeLists(tally)}
      ${studentTable(tally)}
      ${similar && similarPairList(similar)}
      ${wrongAnswerList(tally, this.index)}
      </div>
      ${this.frame.end()}`;
    this.write(overview.text);
  }
}
