/** The file that lists a run's failed tests. It stands alone, so that reading the command line loads no report. */
export const rerunListName = 'failed.txt';
