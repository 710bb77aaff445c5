import { expect, test } from '@playwright/test';
import { issueAnnotations } from '../../src/reports/allure/enrich';

test('a known issue is linked if it is a web address, or an id that a template makes one of', () => {
  const issues = ['https://tracker.example/1', 'SHOP-12', 'javascript:alert(1)'];
  const linked = (options) => issues.filter((issue) => issueAnnotations({ knownIssue: { issue } }, options).length);
  expect(linked({})).toEqual(['https://tracker.example/1']);
  expect(linked({ links: { issue: { urlTemplate: 'https://tracker.example/%s' } } })).toEqual(issues.slice(0, 2));
});
