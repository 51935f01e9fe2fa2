export { type CheckOptions, check } from './check.ts';
export { type OpenTranscript, openTranscript, type TranscriptOptions } from './open-transcript.ts';
