import fs from 'node:fs';
import path from 'node:path';
import { root } from './install-build';

/** The files below these paths of the checkout, by name, to make a project of. Generated ones are left out. */
export function repositoryFiles(...paths) {
  const generated = /(^|\/)(test-results|test-output|allure-results|\.features-gen)\//;
  const below = (name) =>
    fs.statSync(path.join(root, name)).isDirectory()
      ? fs.readdirSync(path.join(root, name)).flatMap((child) => below(`${name}/${child}`))
      : [name];
  const names = paths.flatMap(below).filter((name) => !generated.test(name));
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(root, name))]));
}
