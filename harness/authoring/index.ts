// What an instructor makes from a course: emitted tests, the students' handout, and an audit of the transcripts.
export { auditCourse } from './audit/audit.ts';
export { exitCodeOf, type ModuleAudit } from './audit/findings.ts';
export { formatModule, formatSummary } from './audit/report.ts';
export { type EmitOptions, emit } from './emit/emit.ts';
export { globOf } from './emit/literals.ts';
export { testSource, transcriptLineOf } from './emit/test-source.ts';
export { flawsOf } from './starter/flaws.ts';
export { makeHandout } from './starter/handout.ts';
export { writeHandout } from './starter/write-handout.ts';
