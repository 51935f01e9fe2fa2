import { createHash } from 'node:crypto';
import { clip } from '../../support/index.ts';
import { exceptionIn } from '../../transcript/index.ts';
import type { ExampleResult } from '../results.ts';

/** The same wrong answer to the same example. */
export interface WrongAnswer extends Pick<ExampleResult, 'file' | 'line' | 'hidden' | 'difference'> {
  /** Of an exception, only its last part: the frames differ from student to student. */
  got: string;
  raised: boolean;
  count: number;
  /** The first few who gave it, by their place in the class. */
  students: number[];
}

/** Bounds on memory. An answer that many give turns up long before an example has had this many others. */
const ANSWERS_PER_EXAMPLE = 100;
const ANSWER_LENGTH = 400;
const STUDENTS_NAMED = 5;

/** The wrong answers of a class to one exercise. */
export class WrongAnswers {
  private readonly byExample = new Map<string, Map<string, WrongAnswer>>();

  add(examples: ExampleResult[], student: number): void {
    for (const example of examples) {
      if (example.verdict === 'fail' && example.causedBy === undefined) this.count(example, student);
    }
  }

  mostCommonFirst(): WrongAnswer[] {
    const answers = [...this.byExample.values()].flatMap((byAnswer) => [...byAnswer.values()]);
    return answers.sort((a, b) => b.count - a.count || Number(a.hidden) - Number(b.hidden) || a.line - b.line);
  }

  private count({ file, line, hidden, got, traceback, difference }: ExampleResult, student: number): void {
    const place = `${line} ${file}`;
    const answers = this.byExample.get(place) ?? new Map<string, WrongAnswer>();
    this.byExample.set(place, answers);
    const text = traceback === undefined ? got : (exceptionIn(traceback) ?? traceback);
    const whole = `${difference ?? ''}\n${text}`;
    const key = whole.length > ANSWER_LENGTH ? createHash('sha1').update(whole).digest('base64') : whole;
    const known = answers.get(key);
    if (known) {
      known.count += 1;
      if (known.students.length < STUDENTS_NAMED) known.students.push(student);
    } else if (answers.size < ANSWERS_PER_EXAMPLE) {
      const answer = { got: clip(text, ANSWER_LENGTH, 'ends'), raised: traceback !== undefined, difference };
      answers.set(key, { file, line, hidden, ...answer, count: 1, students: [student] });
    }
  }
}
