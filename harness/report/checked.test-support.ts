import { assembleModule } from '../course/assemble-module.ts';
import { withExercises } from '../course/read-transcripts.ts';
import { assess } from '../grading/assess.ts';
import { joinAssessments } from '../grading/marks.ts';
import { schemeOf } from '../grading/scheme.ts';
import { parseTranscript } from '../transcript/parse.ts';

/**
 * A run of `check` in which nothing is run. `files` gives, for each `module/file`, its text and the outcomes by line
 * of the examples that do not simply pass.
 */
export async function checkedOf(files, { grading = {}, calls = [], notes = {} } = {}) {
  const names = [...new Set(Object.keys(files).map((path) => path.split('/')[0]))];
  const modules = names.map((name) =>
    assembleModule({
      name,
      transcripts: Object.keys(files).flatMap((path) =>
        path.startsWith(`${name}/`) ? parsed(path, files[path][0]) : [],
      ),
      readFixtures: () => new Map(),
      grading: grading[name] ?? {},
      courseModules: names,
    }),
  );
  const runOf = ({ path, examples }) => ({
    outcomes: examples.map(({ line, want }) => {
      const outcome = files[path][1]?.[line];
      return outcome ? { verdict: 'fail', got: outcome.traceback ?? '', ...outcome } : { verdict: 'pass', got: want };
    }),
    notes: notes[path] ?? [],
    solutionModules: [],
    calls,
    unloadable: false,
  });
  const schemes = await Promise.all(modules.map((module) => schemeOf(module, {})));
  const assessments = schemes.map((scheme) =>
    assess(
      scheme,
      scheme.groups.map(({ transcripts }) => ({ runs: transcripts.map(runOf) })),
    ),
  );
  return { assessment: joinAssessments(assessments), modules, options: {} };
}

function parsed(path, text) {
  const name = /(\w+)\.\w+$/.exec(path)[1];
  const file = path.slice(path.indexOf('/') + 1);
  const examples = withExercises(parseTranscript(text, path), name);
  return { name, file, path, hidden: file.startsWith('hidden/'), text, examples };
}

export const traceback = (last) => `Traceback (most recent call last):\n${last}\n`;
