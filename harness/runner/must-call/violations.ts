import type { Exercise } from '../../course/index.ts';
import type { Program } from '../../sandbox/index.ts';
import type { RuleViolation } from '../transcript-group.ts';
import { CodeIndex } from './code-index.ts';
import type { Module, Origin } from './origin.ts';
import { reachedFrom } from './reach.ts';
import { type Source, Tracer } from './tracer.ts';

/** Checks each `mustCall` by reading the code of these solution modules and of the files that they import. */
export function violationsOf(exercises: Exercise[], moduleNames: string[], program: Program): RuleViolation[] {
  const ruled = exercises.filter(({ mustCall }) => mustCall.length > 0);
  if (ruled.length === 0) return [];
  const index = new CodeIndex(program);
  const modules = moduleNames.flatMap((name) => program.findModule(name) ?? []).map((path) => index.open(path));
  const tracer = new Tracer(index);
  return ruled.flatMap((exercise) => violationsBy(exercise, modules, tracer));
}

function violationsBy(
  { name: exercise, function: caller, mustCall }: Exercise,
  modules: Module[],
  tracer: Tracer,
): RuleViolation[] {
  const starts = named(caller, modules, tracer).filter(({ type }) => type !== 'outside');
  if (starts.length === 0) {
    const sentence = `${caller} must call ${mustCall.join(' and ')}, but no function named ${caller} was found.`;
    return [{ exercise, sentence, unchecked: true }];
  }
  const reached = reachedFrom(starts, tracer);
  // Two names for the same code, as when both come out of one factory, cannot be told apart.
  const isCalled = (callee: string) =>
    named(callee, modules, tracer).some(
      (source) => reached.has(source) || (callee !== caller && starts.includes(source)),
    );
  return mustCall
    .filter((callee) => !isCalled(callee))
    .map((callee) => ({
      exercise,
      sentence: `${caller} must call ${callee === caller ? 'itself' : callee}.`,
      unchecked: false,
    }));
}

/** The export of that name; failing that, a name at the top of any file; failing that, a method or a built-in. */
function named(name: string, modules: Module[], tracer: Tracer): Source[] {
  const { topLevels, fields } = tracer.index;
  const choices: (Origin | undefined)[][] = [
    modules.map((of) => ({ type: 'member', of, name })),
    topLevels.map((scope) => scope.lookUp(name)),
    [fields.get(name), tracer.outside(name)],
  ];
  const found = choices.map((origins) =>
    origins.flatMap((origin) => (origin ? tracer.trace(origin) : [])).filter(mayBeFunction),
  );
  return found.find((sources) => sources.length > 0) ?? [];
}

/** Not the `null`, `undefined` or `void 0` that a variable may hold at first. */
function mayBeFunction(source: Source): boolean {
  if (source.type === 'outside') return source.name !== 'undefined';
  return source.type !== 'contents' && source.type !== 'Literal' && source.type !== 'UnaryExpression';
}
