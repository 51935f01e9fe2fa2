import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import glob from 'fast-glob';
import { createTar } from 'nanotar';
import { builtFile } from '../../support/node/index.ts';

/** This very docgrade, packed as `npm pack` would, so that a handout needs neither a registry entry nor a global install. */
export interface OwnPackage {
  fileName: string;
  tarball: Uint8Array;
  /** The versions of `tsx` that it is tested with. */
  tsxRange: string;
}

const PACKED = ['dist/**', 'docs/*.md'];
/** Source maps are half of the size, and saved bytecode suits only the Node that saved it. */
const LEFT_OUT = ['**/*.map', '**/*.cache'];
/** A fixed time, so that packing again gives the same bytes. It is the one that npm uses. */
const PACKED_AT = Date.UTC(1985, 9, 26, 8, 15);

/** npm itself is not asked: it would run the build, whose sources an installed docgrade does not have. */
export function packOwnPackage(): OwnPackage {
  const root = builtFile('..');
  const manifest: { version: string; devDependencies: { tsx: string } } = JSON.parse(
    readFileSync(join(root, 'package.json'), 'utf8'),
  );
  const paths = glob.sync(PACKED, { cwd: root, ignore: LEFT_OUT }).sort();
  const files = [
    ...paths.map((path) => ({ name: `package/${path}`, data: readFileSync(join(root, path)) })),
    // No script can run without the sources, and npm would ask students to approve the build.
    { name: 'package/package.json', data: JSON.stringify({ ...manifest, scripts: undefined }, null, 2) },
  ];
  return {
    fileName: `docgrade-${manifest.version}.tgz`,
    tarball: gzipSync(createTar(files, { attrs: { mode: '644', mtime: PACKED_AT } })),
    tsxRange: manifest.devDependencies.tsx,
  };
}
