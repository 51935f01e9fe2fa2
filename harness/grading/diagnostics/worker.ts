// The entry of the thread that `CompilerThread` starts.
import { parentPort } from 'node:worker_threads';
import { type DiagnosisRequest, diagnose } from './diagnose.ts';

parentPort?.on('message', (request: DiagnosisRequest) => parentPort?.postMessage(diagnose(request)));
