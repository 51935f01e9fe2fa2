import type { CourseModule } from '../course/index.ts';
import { type Answer, DriverProcess, type ProcessLimits } from './driver-process.ts';
import type { Installation } from './installation.ts';

const PAGE_BYTES = 4096;
/** For the student's own files, and for what an answer holds besides output. */
const SPARE_BYTES = 16 * 2 ** 20;
/** JSON may spell one character as twelve. */
const BYTES_PER_CHARACTER = 12;

/** One student's Python process, which runs a transcript after another. It is started again if one breaks it. */
export class StudentPython {
  private process?: DriverProcess;

  constructor(
    readonly installation: Installation,
    private readonly modules: CourseModule[],
  ) {}

  get isIsolated(): boolean {
    return this.installation.kind === 'found' && this.installation.bubblewrap !== undefined;
  }

  /** Ends the transcript under way, and starts one. */
  async open(request: object, deadline: number): Promise<Answer> {
    const { installation } = this;
    if (installation.kind !== 'found') throw new Error(installation.problem);
    if (this.process && (await this.ask({}, deadline)).kind === 'ended') {
      const answer = await this.ask(request, deadline);
      if (answer.kind === 'opened') return answer;
    }
    await this.stop();
    this.process = new DriverProcess(installation, limitsFor(this.modules));
    return this.ask(request, deadline);
  }

  async ask(request: object, deadline: number): Promise<Answer> {
    this.process?.send(request);
    return this.process?.receive(deadline) ?? { kind: 'gone', stderr: '' };
  }

  async stop(): Promise<void> {
    await this.process?.stop();
    this.process = undefined;
  }
}

function limitsFor(modules: CourseModule[]): ProcessLimits {
  const folders = modules.flatMap(({ transcripts, limits }) =>
    transcripts.map(({ fixtures }) =>
      [...fixtures.values()].reduce((sum, data) => sum + Buffer.byteLength(data) + PAGE_BYTES, limits.filesKb * 1024),
    ),
  );
  const outputKb = Math.max(...modules.map(({ limits }) => limits.outputKb));
  return {
    folderBytes: Math.max(...folders) + SPARE_BYTES,
    answerBytes: Math.min(2 ** 28, outputKb * 1024 * BYTES_PER_CHARACTER + SPARE_BYTES),
  };
}
