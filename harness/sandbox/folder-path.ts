/** Where the in-memory folder seems to be: a solution's `process.cwd()`. Shared by the host and the guest. */
export const FOLDER_PATH = '/sandbox';

/** An empty folder beside it: a solution's `os.tmpdir()`. */
export const TEMPORARY_PATH = '/tmp';
