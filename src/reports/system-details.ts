import os from 'node:os';
import type { TestSuite } from '../model/result';

/** Where the report was written. Reports get mailed, so this names neither the host nor the user. */
export function systemDetails({ contexts, playwrightVersion, mask }: TestSuite): Record<string, string> {
  const projects = contexts.map(({ name }) => mask(name)).filter(Boolean);
  return {
    OS: `${os.type()} ${os.arch()}`,
    'Node.js': process.versions.node,
    Playwright: playwrightVersion,
    ...(projects.length > 0 && { Projects: projects.sort().join(', ') }),
  };
}
