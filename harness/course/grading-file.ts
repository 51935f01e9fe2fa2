import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { safeParse } from 'valibot';
import { InputError, suggestion } from '../support/index.ts';
import { type Grading, GradingSchema } from './grading-schema.ts';

type KeyPath = (string | number)[];

export interface ExerciseNames {
  has(name: string): boolean;
  /** Those that may be suggested. */
  published: string[];
}

/** The validated content of a `grading.json`. Any fault in it is an `InputError` with its line. */
export function parseGrading(text: string, file: string, exercises: ExerciseNames): Grading {
  const refusal = (problem: string, offset = 0) =>
    new InputError(problem, { file, line: text.slice(0, offset).split('\n').length });

  const errors: ParseError[] = [];
  const tree = parseTree(text.trimEnd(), errors, { disallowComments: true });
  if (!tree || errors[0]) throw refusal(`not valid JSON: ${syntaxProblem(text, errors[0])}.`, errors[0]?.offset);
  const repeated = repeatedKey(tree);
  if (repeated) throw refusal(`"${repeated.value}" is given twice.`, repeated.offset);

  const refusalAt = (path: KeyPath, problem: string) => {
    const subject = path.length > 0 ? `"${path.join('.')}"` : 'the file';
    return refusal(`${subject} ${problem}`, findNodeAtLocation(tree, path)?.offset);
  };
  const { success, output, issues } = safeParse(GradingSchema, getNodeValue(tree));
  if (!success) throw refusalAt(issues[0].path?.map(({ key }) => key as string | number) ?? [], issues[0].message);
  for (const name of output.exercises?.keys() ?? []) {
    if (exercises.has(name)) continue;
    throw refusalAt(['exercises', name], `is not an exercise of this module.${suggestion(name, exercises.published)}`);
  }
  return output;
}

function syntaxProblem(text: string, error: ParseError | undefined): string {
  if (!error || text.trim() === '') return 'the file is empty';
  if (/^[}\]]/.test(text.slice(error.offset)) && text.slice(0, error.offset).trimEnd().endsWith(',')) {
    return 'the last item must have no comma after it';
  }
  const code = printParseErrorCode(error.error);
  if (code === 'InvalidCommentToken') return 'comments are not allowed';
  if (code === 'InvalidSymbol') return 'names and text go in double quotes';
  return code.replace(/\B[A-Z]/g, ' $&').toLowerCase();
}

function repeatedKey(node: Node): Node | undefined {
  const seen = new Set<unknown>();
  for (const child of node.children ?? []) {
    const key = child.type === 'property' ? child.children?.[0] : undefined;
    const repeated = key && seen.has(key.value) ? key : repeatedKey(child);
    if (repeated) return repeated;
    seen.add(key?.value);
  }
  return undefined;
}
