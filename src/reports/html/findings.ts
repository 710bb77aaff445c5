// The failures by cause, the flaky tests and the known issues. Each test links to its row in the table.
import type { ShownSuite } from '../shown/types';
import { newFindingsTitle } from '../summary/localization';
import { sectionsOf } from '../summary/sections';
import type { Group, Mark, Mention } from '../summary/types';
import { testLink } from './format';
import { type Content, linked, type Markup, markup } from './markup';

/** How many are in view, and how many there are once the rest is unfolded. */
interface Limits {
  open: number;
  most: number;
}

const groupLimits: Limits = { open: 6, most: 100 };
const testLimits: Limits = { open: 3, most: 50 };
const looseTestLimits: Limits = { open: 5, most: 200 };

export function findings(suite: ShownSuite): Markup {
  // Those have a part of their own, with pictures.
  const shown = sectionsOf(suite).filter(({ title }) => title !== newFindingsTitle);
  const sections = shown.map(({ title, groups }) => {
    const list = folded(groups, groupLimits, (some) => some.map(groupBlock));
    return markup`<section aria-label="${title}"><h2>${title}</h2>${list}</section>`;
  });
  return markup`${sections.length > 0 && markup`<div class="findings">${sections}</div>`}`;
}

function folded<Item>(items: Item[], { open, most }: Limits, render: (some: Item[]) => Content): Content {
  // A fold would take the line that its one item needs.
  if (items.length <= open + 1) return render(items);
  const beyond = items.length > most && markup`<p class="note">${items.length - most} more are in the table.</p>`;
  return markup`
    ${render(items.slice(0, open))}
    <details><summary>${items.length - open} more</summary>${render(items.slice(open, most))}${beyond}</details>`;
}

function groupBlock({ heading, link, marks, notes, quote, tests }: Group): Markup {
  const list = testList(tests, heading === undefined ? looseTestLimits : testLimits);
  if (heading === undefined) return markup`${list}`;
  return markup`
    <div class="group">
      <h3>${marks.map((mark) => markup`${badge(mark)} `)}<code>${linked(heading, link)}</code> <small>${[...notes, quote].filter(Boolean).join(' · ')}</small></h3>
      ${list}
    </div>`;
}

export function testList(tests: Mention[], limits = testLimits): Content {
  return tests.length > 0 && folded(tests, limits, (some) => markup`<ul>${some.map(mention)}</ul>`);
}

function mention({ result, mark, note, quote }: Mention): Markup {
  const details = [note, quote].filter(Boolean).join(' · ');
  return markup`<li>${testLink(result)}${details && markup` <small>${details}</small>`}${mark && markup` ${badge(mark)}`}</li>`;
}

function badge({ text, tone }: Mark): Markup {
  return markup`<span class="badge ${tone}">${text}</span>`;
}
