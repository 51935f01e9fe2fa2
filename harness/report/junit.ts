import type { ExerciseResult, ModuleResult } from '../grading/index.ts';
import { exerciseSummary, plainExplanation } from './exercise-text.ts';
import { type Checked, failuresOf, transcriptsOf } from './failures.ts';
import { escapeCharacter, terminalText } from './terminal-text.ts';

type Attributes = Record<string, string | number>;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** JUnit XML, as CI systems read it: a suite for each module and a test case for each exercise. */
export function formatJunit(checked: Checked): string {
  const { modules, exercises } = checked.assessment;
  const suites = modules.map((module) => suite(module, checked)).join('');
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('testsuites', { name: 'docgrade', ...totals(exercises) }, `\n${suites}`)}`;
}

function suite({ name }: ModuleResult, checked: Checked): string {
  const exercises = checked.assessment.exercises.filter(({ module }) => module === name);
  const cases = exercises.map((exercise) => `    ${testCase(exercise, checked)}`).join('');
  return `  ${element('testsuite', { name, ...totals(exercises) }, `\n${cases}  `)}`;
}

function testCase(exercise: ExerciseResult, checked: Checked): string {
  const file = transcriptsOf(exercise, checked)[0]?.path ?? '';
  const attributes = { classname: exercise.module, name: exercise.name, file };
  if (exercise.verdict === 'pass') return element('testcase', attributes);
  const failures = failuresOf(exercise, checked);
  const details = escapeXml(plainExplanation(exercise.brokenRules, failures));
  const outcome = element(
    exercise.verdict === 'fail' ? 'failure' : 'error',
    { message: exerciseSummary(exercise, failures) },
    details,
  );
  return element('testcase', attributes, `\n      ${outcome}    `);
}

function totals(exercises: ExerciseResult[]): Attributes {
  const count = (wanted: string) => exercises.filter(({ verdict }) => verdict === wanted).length;
  return { tests: exercises.length, failures: count('fail'), errors: count('error') };
}

function element(tag: string, attributes: Attributes, content = ''): string {
  const start = [tag, ...Object.entries(attributes).map(([name, value]) => `${name}="${escapeXml(String(value))}"`)];
  return content === '' ? `<${start.join(' ')}/>\n` : `<${start.join(' ')}>${content}</${tag}>\n`;
}

/** XML cannot hold control characters or lone surrogates at all, so they are spelt out. */
function escapeXml(text: string): string {
  return terminalText(text)
    .replace(/[\p{Surrogate}\ufffe\uffff]/gu, escapeCharacter)
    .replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}
