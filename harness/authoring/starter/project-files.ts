import { COMPILER_OPTIONS, SANDBOX_TYPES } from '../../hints/index.ts';

const README = `# Your exercises

Write your answers in \`solutions/\`. Each function there throws an error until you replace its body.
The examples that it must match are in \`doctests/\`, and the data files that they open are in \`fixtures/\`.

With docgrade installed as your instructor tells you, run these in this folder:

\`\`\`sh
docgrade check                  # everything
docgrade check NAME             # one module or exercise
docgrade check NAME --watch     # again after each save
\`\`\`

If you need to round or to write a number as Python does (\`46.0\`), there is help:

\`\`\`ts
import { formatFloat, round } from 'docgrade/python';
\`\`\`

Hand in the files of \`solutions/\`.
`;

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

/** The same in every handout. Nothing has to be installed for an editor to accept them. */
export const PROJECT_FILES = new Map([
  ['README.md', README],
  ['package.json', json({ private: true, type: 'module', scripts: { test: 'docgrade check' } })],
  ['tsconfig.json', json({ compilerOptions: COMPILER_OPTIONS, include: ['solutions', 'docgrade.d.ts'] })],
  ['docgrade.d.ts', SANDBOX_TYPES],
]);
