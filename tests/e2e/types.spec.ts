import { expect, test } from '../support/project';
import { repositoryFiles } from '../support/repository';

/** Each TypeScript block of the manual as a module of its own. The guide's `shop.ts` is imported by another block. */
function samples() {
  const pages = Object.entries(repositoryFiles('README.md', 'docs')).filter(([name]) => name.endsWith('.md'));
  return pages.flatMap(([name, content]) =>
    [...content.toString().matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code], index) => [
      code.startsWith('// shop.ts') ? 'docs/shop.ts' : `${name}.${index + 1}.mts`,
      code,
    ]),
  );
}

test("the API's types, the examples and the manual's samples compile, as CommonJS and as ESM", async ({
  runProject,
}) => {
  const api = repositoryFiles('tests/types/api.ts')['tests/types/api.ts'];
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    target: 'es2023',
    allowJs: true,
    types: ['node'],
    skipLibCheck: true,
  };
  expect(samples().length).toBeGreaterThan(10);
  const run = await runProject({
    command: [require.resolve('typescript/bin/tsc')],
    files: {
      ...repositoryFiles('examples', 'playwright.config.ts'),
      ...Object.fromEntries(samples()),
      'api.cts': api,
      'api.mts': api,
      'tsconfig.json': JSON.stringify({ compilerOptions }),
    },
  });
  expect([run.output, run.exitCode]).toEqual(['', 0]);
});
