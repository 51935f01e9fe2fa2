import { launch } from '../support/node/index.ts';

// That bundle holds all that a worker needs, and has its bytecode saved.
launch('check');
