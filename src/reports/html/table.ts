import type { ShownResult, ShownSuite } from '../shown/types';
import { lookOfTest, rankOf, totalsOf } from '../shown/verdicts';
import { formatDuration } from '../wording';
import { testDetails } from './details';
import type { Embedder } from './embedder';
import { anchorOf, formatTime } from './format';
import { type Content, type Markup, markup } from './markup';
import { portion } from './portion';

interface Column {
  name: string;
  cell: (result: ShownResult) => Content;
  /** What it is sorted by, if not by its text. */
  value?: (result: ShownResult) => number;
}

const firstStart = (result: ShownResult): Date => (result.previousAttempts[0] ?? result).startTime;
const totalDuration = ({ previousAttempts, duration }: ShownResult): number =>
  previousAttempts.reduce((total, attempt) => total + attempt.duration, duration);

// The style sheet knows these by position. A phone starts with the first two.
const columns: Column[] = [
  { name: 'Status', cell: statusCell, value: rankOf },
  { name: 'Test', cell: titleCell },
  { name: 'Project', cell: ({ project }) => project },
  { name: 'File', cell: ({ titlePath }) => titlePath[0] },
  { name: 'Attempts', cell: ({ previousAttempts }) => previousAttempts.length + 1 },
  { name: 'Started', cell: (result) => formatTime(firstStart(result)), value: (result) => +firstStart(result) },
  { name: 'Duration', cell: (result) => formatDuration(totalDuration(result)), value: totalDuration },
];

/** Whatever needs the script is hidden until that runs. */
export function testTable(suite: ShownSuite, embedder: Embedder): Markup {
  const rows = suite.results
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .map((result) => testRows(result, suite, embedder));
  return markup`
    <section class="tests" aria-label="Tests">
      ${filters(suite)}
      <div class="scroller">
        <table data-count="${rows.length}">
          <thead><tr><td>${columnMenu()}</td>${columns.map(({ name }) => markup`<th scope="col">${name}</th>`)}</tr></thead>
          ${rows.slice(0, portion)}
        </table>
        ${laterPortions(rows)}
      </div>
      <p class="paging" data-scripted hidden><output></output><button id="more">Show more</button></p>
    </section>`;
}

/** A browser that runs scripts skims `noscript` as text, which keeps a large report quick to open. Any other shows it. */
function laterPortions(rows: Markup[]): Markup[] {
  const portions: Markup[] = [];
  for (let start = portion; start < rows.length; start += portion) {
    portions.push(markup`<noscript><table>${rows.slice(start, start + portion)}</table></noscript>`);
  }
  return portions;
}

function filters(suite: ShownSuite): Markup {
  const options = totalsOf(suite).map(
    ({ verdict, count, noun }) => markup`<option value="${verdict}">${count} ${noun}</option>`,
  );
  return markup`
    <div class="filters" data-scripted hidden>
      <input id="search" type="search" autocomplete="off" aria-label="Search" placeholder="Search titles, tags, errors and logs">
      <select id="status" autocomplete="off" aria-label="Status"><option value="">All statuses</option>${options}</select>
    </div>`;
}

function columnMenu(): Markup {
  const choices = columns.map(({ name }) => markup`<label><input type="checkbox" checked>${name}</label>`);
  return markup`
    <button popovertarget="columns" aria-label="Columns" title="Columns" data-scripted hidden>☰</button>
    <div id="columns" popover role="group" aria-label="Shown columns" data-scripted hidden>${choices}</div>`;
}

/** A failure's details are in the page, to be read without the script. The others' wait in a template. */
function testRows(result: ShownResult, suite: ShownSuite, embedder: Embedder): Markup {
  const { verdict } = lookOfTest(result);
  const cells = columns.map(({ cell, value }) =>
    value ? markup`<td data-value="${value(result)}">${cell(result)}</td>` : markup`<td>${cell(result)}</td>`,
  );
  const details = markup`<tr class="more"><td colspan="${columns.length + 1}">${testDetails(result, suite, embedder)}</td></tr>`;
  return markup`
    <tbody class="${verdict}" id="${anchorOf(result)}">
      <tr><td></td>${cells}</tr>
      ${verdict === 'failed' || verdict === 'known' ? details : markup`<template>${details}</template>`}
    </tbody>`;
}

function statusCell(result: ShownResult): Markup {
  return markup`<span class="badge">${lookOfTest(result).label}</span>`;
}

function titleCell({ titlePath, tags }: ShownResult): Markup {
  const title = titlePath.slice(1).join(' › ');
  const inTitle = title.split(/\s/);
  return markup`${title}${tags.filter((tag) => !inTitle.includes(tag)).map((tag) => markup` <small>${tag}</small>`)}`;
}
