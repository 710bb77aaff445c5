import type { ShownSuite } from '../shown/types';
import { causeGroups } from './causes';
import { flakyGroups } from './flaky';
import { issueGroups } from './known-issues';
import { localizationSections } from './localization';
import type { Section } from './types';

/** The sections that have something to say. */
export function sectionsOf(suite: ShownSuite): Section[] {
  return [
    { title: 'Failures by cause', groups: causeGroups(suite) },
    { title: 'Flaky', groups: flakyGroups(suite) },
    { title: 'Known issues', groups: issueGroups(suite) },
    ...localizationSections(suite),
    {
      title: 'Projects with no result',
      groups: suite.absentProjects.map((heading) => ({
        heading,
        marks: [],
        notes: ['no blob report has it'],
        tests: [],
      })),
    },
  ].filter(({ groups }) => groups.length);
}
