import { onTestFinished } from 'vitest';
import { inMemory, moduleOf } from '../dev/course.test-support.ts';
import { Session } from '../session/session.ts';
import { Machine } from './machine.ts';
import { Program } from './program.ts';

let machine = await Machine.start(128);

async function replaceIfExhausted() {
  if (!machine.canServe(128)) machine = await Machine.start(128);
}

/** A session in this thread, on the source of `m.ts` or on several files by name. */
export function sessionOn(solution, { rules = [], limits = {}, fixtures = {} } = {}) {
  onTestFinished(replaceIfExhausted);
  const module = moduleOf({ 't.test': '>>> import m\n' }, { limits });
  const transcript = { ...module.transcripts[0], fixtures: new Map(Object.entries(fixtures)) };
  const files = inMemory(typeof solution === 'string' ? { 'm.ts': solution } : solution);
  const program = new Program(files, module.limits, { rules });
  const session = new Session({ module, transcript, program, options: {}, machine });
  return { session, program, run: (source) => session.execute(`${source}\n`) };
}
