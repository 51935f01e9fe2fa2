import type { CourseModule } from '../../course/index.ts';
import { COMPILER_OPTIONS, SANDBOX_TYPES } from '../../hints/index.ts';
import { packOwnPackage } from './own-package.ts';

export const README_FILE = 'README.md';
export const TYPES_FILE = 'docgrade.d.ts';

/** The list of the modules follows it. */
const README = `# Your exercises

Write your answers in \`solutions/\`, and hand in those files. Each function there throws an error until you replace its
body. The examples that it must match are in \`doctests/\`, and any data files that they open are in \`fixtures/\`.

## Check your work

You need [Node](https://nodejs.org) 22.12 or later. Run these in this folder:

\`\`\`sh
npm install          # once
npm test             # check everything
npm test NAME        # check one module or function
npm run watch NAME   # check it again after each save, until you press Ctrl+C
\`\`\`

## Good to know

- The examples are in Python: after \`>>>\` comes a call, and under it the answer. The types in \`solutions/\` say what
  your function gets. Return several values as an array: \`(True, 3)\` is \`[true, 3]\`.
- To look at a value, use \`console.error(x)\`. What \`console.log\` prints counts as a part of your answer.
- Files work as in Node: \`import { readFileSync, writeFileSync } from 'node:fs'\`.
- To round as Python does, or to write 46 as \`46.0\`: \`import { formatFloat, round } from 'docgrade/python'\`.
- To run a file by itself: \`npx tsx solutions/NAME.ts\`.

After \`npm install\`, [the student's guide](node_modules/docgrade/docs/students.md) has more.

## Modules

`;

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

/** What makes a handout an npm project, by path. An editor accepts the starters even with nothing installed. */
export function projectFiles(): Map<string, string | Uint8Array> {
  const { fileName, tarball, tsxRange } = packOwnPackage();
  const manifest = {
    private: true,
    type: 'module',
    scripts: { test: 'docgrade check', watch: 'docgrade check --watch' },
    dependencies: { docgrade: `file:${fileName}`, tsx: tsxRange },
    // tsx's compiler works without its install script, of which npm would otherwise warn.
    allowScripts: { esbuild: false },
  };
  return new Map<string, string | Uint8Array>([
    [README_FILE, README],
    ['package.json', json(manifest)],
    ['tsconfig.json', json({ compilerOptions: COMPILER_OPTIONS, include: ['solutions', TYPES_FILE] })],
    [TYPES_FILE, SANDBOX_TYPES],
    [fileName, tarball],
  ]);
}

/** A module's line in the README, with links to its starters and to its statement, if it has one. */
export function readmeItem(module: CourseModule, starters: string[], statement: string | undefined): string {
  const link = (text: string, path: string) => `[${text}](${path.replace(/[\s%()<>#?\\]/g, percentEncoded)})`;
  const links = [
    ...(statement ? [link('statement', statement)] : []),
    ...starters.map((path) => link(`\`${path}\``, path)),
  ];
  const python = module.languages.includes('python') ? '. For Python, put a `.py` file of that name in its place.' : '';
  return `- \`${module.name}\`: ${links.join(', ')}${python}\n`;
}

const percentEncoded = (character: string): string => Buffer.from(character).toString('hex').replace(/../g, '%$&');
