import type { ArchiveLimits } from '../lms/archive-limits.ts';

export interface GradeFlags extends ArchiveLimits {
  course?: string;
  only?: string[];
  out: string;
  jobs: number;
  worksheet?: string;
  column?: string;
}
