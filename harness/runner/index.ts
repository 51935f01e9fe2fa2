export { GroupRunner } from './group-runner.ts';
export { violationsOf } from './must-call/violations.ts';
export {
  type GroupResult,
  groupsOf,
  lostGroup,
  type RuleViolation,
  type TranscriptGroup,
  type TranscriptRun,
} from './transcript-group.ts';
export { Watchdog } from './watchdog.ts';
