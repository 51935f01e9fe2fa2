import type { CourseModule } from '../../course/index.ts';
import type { ExerciseResult } from '../../grading/index.ts';
import {
  type Colours,
  counted,
  explanation,
  failuresOf,
  indented,
  TEXT_WIDTH,
  terminalLine,
  wrap,
} from '../../report/index.ts';
import {
  catchesTooFew,
  caughtCount,
  type ExerciseAudit,
  heaviestExample,
  isSound,
  type ModuleAudit,
  referencePasses,
  type SourceLine,
  STEP_MARGIN,
  suggestedSteps,
  type Variant,
} from './findings.ts';

export interface ReportSettings {
  modules: CourseModule[];
  /** The least share of variants to catch, in per cent. */
  least: number;
  colours: Colours;
}

const UNREACHED_CALL = ['The transcripts never reach that call:', 'add an example that does, or drop the rule.'];
const CODE_WIDTH = TEXT_WIDTH - 6;
/** How many characters of a long line are shown before the change. */
const LEAD = 20;

export function formatModule(audit: ModuleAudit, settings: ReportSettings): string {
  const { colours } = settings;
  const name = colours.bold(terminalLine(audit.name));
  const trouble = audit.reference.mark === null ? 'a transcript could not be run' : 'the reference solution fails';
  const lines = referencePasses(audit.reference)
    ? [`${name}: ${shareText(audit.variants)}`, ...indented(exerciseLines(audit, settings), 2)]
    : [`${name}: ${colours.red(trouble)}`, ...indented(referenceLines(audit, settings), 2)];
  const module = settings.modules.find(({ name }) => name === audit.name) as CourseModule;
  const notes = remarks(audit, module).flatMap((remark) => wrap(terminalLine(remark)));
  return `${[...lines, ...indented([...notes, ...stepLines(audit, module)], 2)].join('\n')}\n\n`;
}

export function formatSummary(audits: ModuleAudit[], { least, colours }: ReportSettings): string {
  const total = `In all: ${shareText(audits.flatMap(({ variants }) => variants))}.`;
  const unsound = audits.filter((audit) => !isSound(audit, least)).map(({ name }) => terminalLine(name));
  const verdict = unsound.length > 0 ? `To improve: ${unsound.join(', ')}.` : `Every exercise reaches ${least}%.`;
  return `${[total, ...wrap(verdict).map(unsound.length > 0 ? colours.red : colours.green)].join('\n')}\n`;
}

function referenceLines({ reference }: ModuleAudit, { modules, colours }: ReportSettings): string[] {
  const why = (exercise: ExerciseResult) => {
    const failures = failuresOf(exercise, { assessment: reference, modules, options: {} });
    // After a failed example, the call may be missing only because the reference crashed before it.
    const isUnreached = exercise.brokenRules.length > 0 && failures.length === 0;
    const advice = isUnreached ? UNREACHED_CALL : [];
    return [...explanation(exercise.brokenRules, failures.slice(0, 1), colours).flat(), ...advice];
  };
  return reference.exercises
    .filter(({ verdict }) => verdict !== 'pass')
    .flatMap((exercise) => [
      `${colours.red(exercise.verdict.toUpperCase().padEnd(5))} ${terminalLine(exercise.name)}`,
      ...indented(why(exercise), 2),
    ]);
}

/** A helper's survivor is shown under the first exercise that answers for it. */
function exerciseLines({ exercises }: ModuleAudit, { least, colours }: ReportSettings): string[] {
  const width = Math.max(...exercises.map(({ name }) => terminalLine(name).length));
  const shown = new Set<Variant>();
  return exercises.flatMap((exercise) => {
    const survivors = exercise.variants.filter((variant) => variant.fate !== 'caught' && !shown.has(variant));
    for (const survivor of survivors) shown.add(survivor);
    return [
      `${label(exercise, least, colours)}  ${terminalLine(exercise.name).padEnd(width)}  ${shareText(exercise.variants)}`,
      ...indented(exercise.passesEmpty ? [colours.red('An empty function passes this exercise.')] : [], 2),
      ...indented(
        survivors.flatMap((survivor) => survivorLines(survivor, colours)),
        2,
      ),
    ];
  });
}

function label(exercise: ExerciseAudit, least: number, colours: Colours): string {
  return exercise.passesEmpty || catchesTooFew(exercise, least) ? colours.red('WEAK') : colours.green('OK  ');
}

/** A share is rounded down, so that it is never shown as reaching a mark that it misses. */
function shareText(variants: Variant[]): string {
  if (variants.length === 0) return 'no variants to try';
  const caught = caughtCount(variants);
  return `caught ${caught} of ${counted(variants.length, 'variant')} (${Math.floor((100 * caught) / variants.length)}%)`;
}

function survivorLines(variant: Variant, colours: Colours): string[] {
  const outcome = variant.fate === 'unjudged' ? 'could not be run' : 'survives';
  const [before, after] = fitted(oneLine(variant.before), oneLine(variant.after));
  const change = [
    colours.red(`- ${before}`),
    ...(variant.kind === 'dropped statement' ? [] : [colours.green(`+ ${after}`)]),
  ];
  return [`${terminalLine(placeText(variant))}: ${outcome} (${variant.kind})`, ...indented(change, 2)];
}

function oneLine(code: string): string {
  return terminalLine(code.replace(/\s*\n\s*/g, ' '));
}

/** Long code is cut down to the place where the two start to differ. */
function fitted(before: string, after: string): string[] {
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  const start = same > CODE_WIDTH - LEAD ? same - LEAD : 0;
  return [before, after].map((code) => {
    const rest = [...(start > 0 ? `…${code.slice(start)}` : code)];
    return (rest.length > CODE_WIDTH ? [...rest.slice(0, CODE_WIDTH - 1), '…'] : rest).join('');
  });
}

function remarks(audit: ModuleAudit, { languages }: CourseModule): string[] {
  const { uncalled, misspeltTags } = audit;
  return [
    ...mustReturnRemarks(audit),
    ...(languages.includes('python') ? ['Note: the audit tries TypeScript only, no Python solution.'] : []),
    ...uncalled.map((item) => `Note: ${placeText(item)}: no transcript calls ${item.name}, which is exported.`),
    ...misspeltTags.map(
      (item) => `Note: ${placeText(item)}: the tag "${item.tag}" looks like a misspelling of "${item.meant}".`,
    ),
  ];
}

function mustReturnRemarks({ exercises }: ModuleAudit): string[] {
  const names = exercises.filter(({ needsMustReturn }) => needsMustReturn).map(({ name }) => name);
  if (names.length === 0) return [];
  return [
    `Note: printing in place of returning earns marks in ${names.join(', ')}. Set "mustReturn": true in grading.json.`,
  ];
}

function stepLines({ reference }: ModuleAudit, { limits }: CourseModule): string[] {
  const heaviest = heaviestExample(reference);
  if (!heaviest || !referencePasses(reference)) return [];
  const steps = suggestedSteps(heaviest.steps);
  const now = steps === limits.steps ? 'as now' : `now ${limits.steps}`;
  return [
    `Heaviest example: ${counted(heaviest.steps, 'step')}, at ${terminalLine(placeText(heaviest))}`,
    `At least ${STEP_MARGIN} times that: "limits": { "steps": ${steps} } (${now})`,
  ];
}

function placeText({ file, line }: SourceLine): string {
  return `${file}:${line}`;
}
