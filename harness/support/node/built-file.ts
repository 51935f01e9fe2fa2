/** The path of a file in `dist/`, from a bundle there or from this source file. */
export function builtFile(name: string): string {
  const folder = import.meta.url.endsWith('.ts') ? '../../../dist' : '.';
  return process.getBuiltinModule('node:url').fileURLToPath(new URL(`${folder}/${name}`, import.meta.url));
}
