/** What a service answers. A failure travels as data, and the guest throws it as Node would. */
export type Reply = { value?: unknown; failure?: NodeErrorData };

export interface NodeErrorData {
  name: string;
  message: string;
  /** Such as `code` and `path`. */
  fields: object;
}

/** An error that Node would throw too, as opposed to a fault of ours. */
export class NodeError extends Error {
  constructor(readonly data: NodeErrorData) {
    super(data.message);
  }
}

/** Runs one of Node's own functions on a solution's arguments, where whatever it throws is the solution's to see. */
export function askNode<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    const { name, message, code } = error as NodeJS.ErrnoException;
    throw new NodeError({ name, message, fields: { code } });
  }
}

const SYSTEM_ERRORS = {
  ENOENT: [-2, 'no such file or directory'],
  EBADF: [-9, 'bad file descriptor'],
  EACCES: [-13, 'permission denied'],
  EEXIST: [-17, 'file already exists'],
  ENOTDIR: [-20, 'not a directory'],
  EISDIR: [-21, 'illegal operation on a directory'],
  EINVAL: [-22, 'invalid argument'],
  EMFILE: [-24, 'too many open files'],
  ENAMETOOLONG: [-36, 'name too long'],
  ENOTEMPTY: [-39, 'directory not empty'],
} as const;

/** A system call, with its paths as the solution spelled them. */
export interface SystemCall {
  syscall: string;
  path?: string;
  dest?: string;
}

export function systemError(code: keyof typeof SYSTEM_ERRORS, call: SystemCall): NodeError {
  const [errno, reason] = SYSTEM_ERRORS[code];
  const path = call.path === undefined ? '' : ` '${call.path}'`;
  const dest = call.dest === undefined ? '' : ` -> '${call.dest}'`;
  const message = `${code}: ${reason}, ${call.syscall}${path}${dest}`;
  return new NodeError({ name: 'Error', message, fields: { errno, code, ...call } });
}
