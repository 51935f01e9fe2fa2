import { assembleModule } from '../course/assemble-module.ts';
import { parseTranscript } from '../transcript/parse.ts';

/** A module from the text of its transcripts, by file: `a.test` or `hidden/a.test`. */
export function moduleOf(texts, { name = 'm', exercises = {}, ...grading } = {}) {
  const transcripts = Object.entries(texts).map(([file, text]) => {
    const stem = file.replace(/^hidden\/|\.test$/g, '');
    const parsed = parseTranscript(text, file);
    const tagged = parsed.some(({ tags }) => tags.length > 0);
    const examples = parsed.map((example) => ({ ...example, countsFor: tagged ? example.tags : [stem] }));
    return { name: stem, file, path: `${name}/${file}`, hidden: file.startsWith('hidden/'), text, examples };
  });
  return assembleModule({
    name,
    transcripts,
    readFixtures: () => new Map(),
    grading: { ...grading, exercises: new Map(Object.entries(exercises)) },
    courseModules: [name],
  });
}

/** A transcript of these examples, none of which expects output. */
export const prompts = (...sources) => sources.map((source) => `>>> ${source.replaceAll('\n', '\n... ')}\n`).join('');

export const inMemory = (files) => ({ kind: 'files', files: new Map(Object.entries(files)), modules: new Map() });
