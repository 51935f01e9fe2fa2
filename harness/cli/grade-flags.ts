import type { ArchiveLimits } from '../lms/index.ts';

export interface GradeFlags extends ArchiveLimits {
  course?: string;
  only?: string[];
  out: string;
  jobs: number;
  worksheet?: string;
  column?: string;
}
