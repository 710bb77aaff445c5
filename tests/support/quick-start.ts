// Most of the tests' time goes into starting processes that live for a second. These settings take a third off that.
// The package check does without them, so that its projects run exactly as a user's do.
import path from 'node:path';
import { compileCache } from './install-build';

/** In so short a life, optimized code and background garbage collection never pay off. */
export const quickNodeFlags = compileCache
  ? ['--no-opt', '--single-threaded-gc', '--no-incremental-marking', '--initial-old-space-size=200']
  : [];

/** Has glibc keep the memory that is freed, which would be faulted in again. */
const malloc = { hugetlb: 1, arena_max: 1, mmap_threshold: 2 ** 25, trim_threshold: 2 ** 28 };

export const quickEnvironment = compileCache && {
  E2E_COMPILE_CACHE: compileCache,
  NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --require ${JSON.stringify(path.join(__dirname, 'compile-cache.cjs'))}`,
  GLIBC_TUNABLES: Object.entries(malloc)
    .map(([name, value]) => `glibc.malloc.${name}=${value}`)
    .join(':'),
};
