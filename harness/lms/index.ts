// A class and its learning platform: submissions come in, and worksheets and feedback go out.

export { classWarnings } from './class-warnings.ts';
export { assessWork, markClass } from './mark-class.ts';
export { changeSince, type EarlierRun, readEarlierRun } from './output/earlier-run.ts';
export { FeedbackZip } from './output/feedback-zip.ts';
export { inspectOutput, OUTPUT_FILES } from './output/leftovers.ts';
export { marksHeader, marksRow } from './output/marks-csv.ts';
export { type OutputFile, OutputFolder } from './output/output-folder.ts';
export { overridesById, readOverrides } from './overrides.ts';
export { callRoll } from './roll.ts';
export { openDownload } from './submissions/download.ts';
export type { Roll, Submission } from './submissions/layouts.ts';
export { readSubmissionFolder, type Work } from './submissions/read-submission.ts';
export { type ArchiveLimits, DEFAULT_ARCHIVE_LIMITS } from './submissions/unpack.ts';
export { wantedModules } from './submissions/wanted-modules.ts';
export { Worksheet } from './worksheet/worksheet.ts';
