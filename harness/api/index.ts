/** What other programs and test runners call. The Vitest plugin is an entry of its own. */

export { type CheckOptions, check } from './check.ts';
export { type OpenTranscript, openTranscript, type TranscriptOptions } from './open-transcript.ts';
