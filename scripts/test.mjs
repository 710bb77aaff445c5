import { playwright, setUp } from './setup.mjs';

setUp();
process.exitCode = playwright('test', '--config', 'tests', ...process.argv.slice(2));
