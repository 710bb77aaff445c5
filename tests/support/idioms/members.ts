import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { playwrightCli } from '../project';

function namesIn(type, prefix) {
  return (type?.members ?? []).flatMap((member) => {
    const name = member.name ? `${prefix}.${member.name.text}` : prefix;
    const parameters = member.parameters ?? member.type?.parameters ?? [];
    const options = parameters.flatMap((parameter) => optionsIn(parameter.type, name));
    return [name, ...options, ...namesIn(member.type, name)];
  });
}

function optionsIn(type, owner) {
  return (type?.members ?? []).map(({ name }) => `${owner} ${name.text}`);
}

/** The members and options in the installed Playwright's types, such as `test.fail.only` and `test.step box`. */
export function declaredMembers() {
  const file = path.join(createRequire(playwrightCli).resolve('playwright/package.json'), '../types/test.d.ts');
  const { statements } = ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
  const declaration = (name) => statements.find((statement) => statement.name?.text === name);
  return new Set([...namesIn(declaration('TestType'), 'test'), ...optionsIn(declaration('TestDetails').type, 'test')]);
}
