import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import type { CourseModule, Transcript } from '../../course/index.ts';
import {
  DOCTESTS,
  FIXTURES,
  GRADING_FILE,
  HIDDEN,
  pathFrom,
  readPython,
  shownPath,
  withoutBodies,
} from '../../course/index.ts';
import { groupBy, InputError } from '../../support/index.ts';
import { isFile, isFolder, readText, unreadable } from '../../support/node/index.ts';
import type { Contents } from './handout.ts';

/** The path is from the course's folder, with `/`. */
type PublishedFile = [path: string, contents: Contents];

const MARKDOWN_IMAGE = /!\[[^\]]*\]\(<?([^()<>]+?\.(?:png|jpe?g|gif|svg|webp))(?=[\s>)])/gi;

/** What students get of a module, but for its starters. `helpers` are those that its published transcripts import. */
export function publishedFiles(
  module: CourseModule,
  helpers: CourseModule['helpers'],
  course: string,
): PublishedFile[] {
  const folder = posix.join(DOCTESTS, module.name);
  const published = module.transcripts.filter(({ hidden }) => !hidden);
  const exercises = new Set(published.flatMap(({ examples }) => examples.flatMap(({ countsFor }) => countsFor)));
  const files: PublishedFile[] = [
    ...statementFiles(module, course),
    ...[...helpers].map(([name, source]): PublishedFile => [posix.join(folder, `${name}.py`), source]),
    ...[...groupBy(published, ({ path }) => path).values()].map(([first]) => transcriptFile(first, course)),
    ...[...(published[0]?.fixtures ?? [])].map(
      ([path, text]): PublishedFile => [posix.join(FIXTURES, module.name, path), text],
    ),
    ...publishedRules(posix.join(folder, GRADING_FILE), exercises, course),
  ];
  for (const [path] of files) requireNotMeantHidden(path);
  return files;
}

/** The path of a module's statement from the course's folder, if it has one. */
export function statementOf({ name }: CourseModule, course: string): string | undefined {
  const folder = posix.join(DOCTESTS, name);
  const names = isFolder(join(course, folder)) ? readdirSync(join(course, folder)) : [];
  return names
    .filter((file) => file.toLowerCase() === 'readme.md')
    .map((file) => posix.join(folder, file))
    .find((path) => isFile(join(course, path)));
}

/** The statement, and the pictures that it shows from the module's own folder. */
function statementFiles(module: CourseModule, course: string): PublishedFile[] {
  const statement = statementOf(module, course);
  if (statement === undefined) return [];
  const text = textOf(statement, course);
  const folder = posix.dirname(statement);
  const pictures = [...text.matchAll(MARKDOWN_IMAGE)]
    .map(([, target = '']) => posix.join(folder, target.replace(/%20/g, ' ').replace(/\\/g, '/')))
    .filter((path) => path.startsWith(`${folder}/`) && !path.split('/').includes(HIDDEN) && isFile(join(course, path)));
  return [[statement, text], ...pictures.map((path): PublishedFile => [path, bytesOf(path, course)])];
}

/** The file of a docstring may hold the answers, so only its docstrings go out. */
function transcriptFile({ path, text, docstring }: Transcript, course: string): PublishedFile {
  return [pathFrom(course, resolve(path)), docstring ? withoutBodies(readPython(path, path), path) : text];
}

/** A module's `grading.json`, without the exercises that have only a hidden transcript: `check` would refuse their names. */
function publishedRules(path: string, exercises: Set<string>, course: string): PublishedFile[] {
  if (exercises.size === 0 || !isFile(join(course, path))) return [];
  const text = textOf(path, course);
  const rules: { exercises?: object } = JSON.parse(text);
  const all = Object.entries(rules.exercises ?? {});
  const kept = all.filter(([name]) => exercises.has(name));
  if (kept.length === all.length) return [[path, text]];
  return [[path, `${JSON.stringify({ ...rules, exercises: Object.fromEntries(kept) }, null, 2)}\n`]];
}

function requireNotMeantHidden(path: string): void {
  const folder = path
    .split('/')
    .slice(0, -1)
    .find((name) => name.toLowerCase() === HIDDEN);
  if (folder === undefined) return;
  throw new InputError(`it would be handed out. To keep it back, rename "${folder}" to "${HIDDEN}".`, { file: path });
}

const textOf = (path: string, course: string): string => readText(join(course, path), shownPath(join(course, path)));

function bytesOf(path: string, course: string): Uint8Array {
  try {
    return readFileSync(join(course, path));
  } catch (error) {
    throw unreadable(shownPath(join(course, path)), error);
  }
}
