import { launch } from '../support/node/index.ts';

launch('worker');
