import { plainText } from '../plain-text';
import type { ShownResult, ShownSuite } from '../shown/types';
import { lookOfTest, rankOf, totalsOf } from '../shown/verdicts';
import { formatDuration } from '../wording';
import { testDetails } from './details';
import type { Embedder } from './embedder';
import { anchorOf, formatTime } from './format';
import { type Content, Markup, markup } from './markup';
import { portion } from './portion';
import type { PackedRow } from './row-index';

interface Column {
  name: string;
  cell: (result: ShownResult) => Content;
  /** What it is sorted by. */
  value: (result: ShownResult) => string | number;
}

const firstStart = (result: ShownResult): Date => (result.previousAttempts[0] ?? result).startTime;
const totalDuration = ({ previousAttempts, duration }: ShownResult): number =>
  previousAttempts.reduce((total, attempt) => total + attempt.duration, duration);

const textColumn = (name: string, value: Column['value']): Column => ({ name, cell: value, value });

// The style sheet and the row index know these by position.
const columns: Column[] = [
  { name: 'Status', cell: statusCell, value: rankOf },
  { name: 'Test', cell: titleCell, value: (result) => [titleOf(result), ...tagsBesideTitle(result)].join(' ') },
  textColumn('Project', ({ project }) => project),
  textColumn('File', ({ titlePath }) => titlePath[0] ?? ''),
  textColumn('Attempts', ({ previousAttempts }) => previousAttempts.length + 1),
  { name: 'Started', cell: (result) => formatTime(firstStart(result)), value: (result) => +firstStart(result) },
  { name: 'Duration', cell: (result) => formatDuration(totalDuration(result)), value: totalDuration },
];

/** Whatever needs the script is hidden until that runs. */
export function testTable(suite: ShownSuite, embedder: Embedder): Markup {
  const results = suite.results.toSorted((a, b) => rankOf(a) - rankOf(b));
  const rows = results.map((result) => testRows(result, suite, embedder));
  return markup`
    <section class="tests" aria-label="Tests">
      ${filters(suite)}
      <div class="scroller">
        ${tableStart}
          <thead><tr><td>${columnMenu()}</td>${columns.map(({ name }) => markup`<th scope="col">${name}</th>`)}</tr></thead>
          ${rows.slice(0, portion)}
        </table>
        ${laterPortions(rows)}
      </div>
      <p class="paging" data-scripted hidden><output></output><button id="more">Show more</button></p>
      ${rowIndex(results)}
    </section>`;
}

/** These attributes rule the table where a content security policy blocks the style sheet, as Jenkins's does. */
const tableStart = markup`<table border="1" cellpadding="4" cellspacing="0">`;

function rowIndex(results: ShownResult[]): Markup {
  const rows = results.map((result): PackedRow => [
    anchorOf(result),
    lookOfTest(result).verdict,
    ...columns.map(({ value }) => value(result)),
  ]);
  // The texts must be those that the page shows, and none may end the element.
  const json = JSON.stringify(rows, (_, value: unknown) => (typeof value === 'string' ? plainText(value) : value));
  return markup`<script type="application/json" id="rows">${new Markup(json.replaceAll('<', '\\u003c'))}</script>`;
}

/** A browser that runs scripts skims `noscript` as text, which keeps a large report quick to open. Any other shows it. */
function laterPortions(rows: Markup[]): Markup[] {
  const portions: Markup[] = [];
  for (let start = portion; start < rows.length; start += portion) {
    portions.push(markup`<noscript>${tableStart}${rows.slice(start, start + portion)}</table></noscript>`);
  }
  return portions;
}

function filters(suite: ShownSuite): Markup {
  const statuses = totalsOf(suite).map(
    ({ verdict, count, noun }) => count > 0 && markup`<option value="${verdict}">${count} ${noun}</option>`,
  );
  const names = new Set(suite.results.map(({ project }) => project));
  const projects = [...names].filter(Boolean).map((name) => markup`<option value="${name}">${name}</option>`);
  return markup`
    <div class="filters" data-scripted hidden>
      <input id="search" name="search" type="search" autocomplete="off" aria-label="Search" placeholder="Search titles, tags, errors and logs">
      <select id="status" name="status" autocomplete="off" aria-label="Status"><option value="">All statuses</option>${statuses}</select>
      ${names.size > 1 && markup`<select id="project" name="project" autocomplete="off" aria-label="Project"><option value="">All projects</option>${projects}</select>`}
    </div>`;
}

function columnMenu(): Markup {
  const choices = columns.map(
    ({ name }) => markup`<label><input type="checkbox" value="${name}" autocomplete="off" checked>${name}</label>`,
  );
  return markup`
    <button popovertarget="columns" aria-label="Columns" title="Columns" data-scripted hidden>☰</button>
    <div id="columns" popover role="group" aria-label="Shown columns" data-scripted hidden>${choices}</div>`;
}

/** A failure's details are in the page, to be read without the script. The others' wait in a template. */
function testRows(result: ShownResult, suite: ShownSuite, embedder: Embedder): Markup {
  const { verdict } = lookOfTest(result);
  const cells = columns.map(({ cell }) => markup`<td>${cell(result)}</td>`);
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

function titleCell(result: ShownResult): Markup {
  return markup`${titleOf(result)}${tagsBesideTitle(result).map((tag) => markup` <small>${tag}</small>`)}`;
}

function titleOf({ titlePath }: ShownResult): string {
  return titlePath.slice(1).join(' › ');
}

function tagsBesideTitle(result: ShownResult): string[] {
  const words = titleOf(result).split(/\s/);
  return result.tags.filter((tag) => !words.includes(tag));
}
