// One student's code against a group of transcripts: the watchdog, replay and judging.
export type { SeenCall } from './required-calls.ts';
export { runGroups } from './run-groups.ts';
export {
  type GroupResult,
  groupsOf,
  lostGroup,
  type TranscriptGroup,
  type TranscriptRun,
} from './transcript-group.ts';
export { Watchdog } from './watchdog.ts';
