import { isPythonModule } from '../python/index.ts';
import type { CourseModule } from './model.ts';

/** Whether a name that this module's transcripts import is the student's to write, whatever was handed in. */
export function isSolutionName(name: string, module: CourseModule): boolean {
  return name === module.name || module.courseModules.includes(name) || !isPythonModule(name);
}
