/** Asks the host to do something, and waits. Arguments and answer travel as JSON. */
declare const askHost: (request: string) => string;

// Taken before any solution runs, since a solution may replace them.
const { parse, stringify } = JSON;
const ask = askHost;

export function callHost<Answer>(service: string, ...args: unknown[]): Answer {
  return parse(ask(stringify([service, ...args])));
}
