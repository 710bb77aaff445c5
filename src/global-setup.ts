import { startRun } from './config/start-run';

export = startRun;
