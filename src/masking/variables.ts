// The runner writes the reports, but does not see the variables that a worker or a set-up project sets. So each worker
// hands them over through the store, which is removed when the run ends.
import { processWide } from '../model/process-wide';
import { Store } from '../model/store';
import { mayNameSecret } from './name-parts';

const topic = 'variables';

/** As `name=value`. A worker starts with those of the workers before it, so that the store has each only once. */
const handedOver = processWide<{ variables?: Set<string> }>('variables', () => ({}));
const readCounts = new WeakMap<Store, number>();

/** For the loading of the config, which is all of ours that a worker runs for a spec with Playwright's own `test`. */
export function followVariables(): void {
  if (handedOver.variables || process.env.TEST_WORKER_INDEX === undefined || !Store.inherited()) return;
  handOverVariables();
  process.once('exit', handOverVariables);
}

/** Hands over the new and changed variables that may have a secret's name. The runner decides which of them do. */
export function handOverVariables(): void {
  const store = Store.inherited();
  if (!store) return;
  const known = (handedOver.variables ??= new Set(store.list<string[]>(topic, topic).flat()));
  // This is quicker than Object.keys, which asks the system about each variable.
  const added = Object.getOwnPropertyNames(process.env)
    .filter(mayNameSecret)
    .map((name) => `${name}=${process.env[name]}`)
    .filter((variable) => !known.has(variable));
  if (!added.length) return;
  for (const variable of added) known.add(variable);
  try {
    store.append(topic, topic, added);
  } catch (error) {
    // A worker can outlive its run, and so the store.
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
}

/** For the runner: the secrets among the variables that workers have handed over since the last call. */
export function newVariableSecrets(store: Store): string[] {
  const all = store.list<string[]>(topic, topic).flat();
  const added = all.slice(readCounts.get(store));
  readCounts.set(store, all.length);
  return added.flatMap((variable) => {
    const { environmentSecrets } = require('./environment') as typeof import('./environment');
    const [name = '', ...value] = variable.split('=');
    return environmentSecrets({ [name]: value.join('=') });
  });
}
