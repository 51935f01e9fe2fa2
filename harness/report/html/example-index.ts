import type { CourseExample, CourseModule } from '../../course/index.ts';

export interface ExampleInContext {
  example: CourseExample;
  /** The silent examples just before it, with their prompts. Alone, `>>> result` would say little. */
  setUp: string;
}

const SET_UP_SHOWN = 4;
/** `if got != want: print(got)` expects nothing, yet sets nothing up. */
const SILENT_CHECK = /^assert\b|^(if|for)\b.*\bprint\(/s;
const IMPORT = /^(from|import) /;

/** Finds a course's example from the place that a result gives. */
export class ExampleIndex {
  private readonly examples = new Map<string, ExampleInContext>();

  constructor(modules: CourseModule[]) {
    for (const module of modules) {
      for (const { file, examples } of module.transcripts) {
        let silent: string[] = [];
        for (const example of examples) {
          this.examples.set(`${module.name}/${file}:${example.line}`, { example, setUp: silent.join('') });
          if (example.want !== '' || SILENT_CHECK.test(example.source)) silent = [];
          else if (!IMPORT.test(example.source)) silent = [...silent, prompted(example.source)].slice(-SET_UP_SHOWN);
        }
      }
    }
  }

  find(module: string, { file, line }: { file: string; line: number }): ExampleInContext | undefined {
    return this.examples.get(`${module}/${file}:${line}`);
  }
}

export function prompted(source: string): string {
  return `>>> ${source.replace(/\n(?!$)/g, '\n... ')}`;
}
