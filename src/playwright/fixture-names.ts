// Playwright finds a function's fixtures by parsing what its toString() returns.

/** Makes Playwright give `fn` the fixtures that the function `source` destructures. */
export function withFixturesOf<Fn extends object>(source: () => string, fn: Fn): Fn {
  return Object.defineProperty(fn, 'toString', { value: source });
}

/** The names that a function destructures from its first parameter. */
export function fixtureNames(fn: unknown): string[] {
  if (typeof fn !== 'function') return [];
  const code = fn.toString().replace(/\/\/.*|\/\*[\s\S]*?\*\//g, '');
  const [, parameters = ''] = /^[^(]*\(\s*\{([^)]*)/.exec(code) ?? [];
  let depth = 0;
  let outermost = '';
  for (const character of parameters) {
    if ('}]'.includes(character) && --depth < 0) break;
    if (depth === 0) outermost += character;
    if ('{['.includes(character)) depth++;
  }
  return outermost.split(',').flatMap((property) => /^\s*([^\s:=]+)/.exec(property)?.[1] ?? []);
}
