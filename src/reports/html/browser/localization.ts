// Filters the localization findings, and saves those that are shown as CSV.
import { find } from './find';

const field = (name: string) => (card: HTMLElement) => card.querySelector(`[data-field=${name}]`)?.textContent;
const data = (name: string) => (card: HTMLElement) => card.dataset[name];

const columns = {
  Language: data('language'),
  Rule: data('rule'),
  State: data('state'),
  Text: field('text'),
  Key: data('key'),
  'File to edit': data('file'),
  Problem: field('problem'),
  Advice: field('advice'),
  Page: field('page'),
};

export function startLocalization(): void {
  const section = document.querySelector('#localization');
  if (!section) return;
  const menus = [...section.querySelectorAll('select')];
  const cards = [...section.querySelectorAll('article')];
  const shown = (): HTMLElement[] => cards.filter(({ hidden }) => !hidden);

  find('.filters', section).addEventListener('change', () => {
    for (const card of cards) card.hidden = menus.some(({ name, value }) => value && card.dataset[name] !== value);
    for (const group of section.querySelectorAll<HTMLElement>('[data-group]')) {
      group.hidden = !group.querySelector('article:not([hidden])');
    }
    const accepted = section.querySelector<HTMLDetailsElement>('[role=region] > details');
    if (accepted && shown().every((card) => accepted.contains(card))) accepted.open = true;
    find('[aria-live]', section).textContent = `${shown().length} of ${cards.length} findings`;
  });
  find('button', section).addEventListener('click', () => save(shown()));
}

function save(cards: HTMLElement[]): void {
  const rows = [Object.keys(columns), ...cards.map((card) => Object.values(columns).map((read) => read(card) ?? ''))];
  // Excel reads the file as UTF-8 only if it begins with a byte order mark.
  const csv = `\ufeff${rows.map((row) => row.map(cell).join()).join('\r\n')}\r\n`;
  const href = URL.createObjectURL(new Blob([csv], { type: 'text/csv' }));
  Object.assign(document.createElement('a'), { href, download: 'localization-findings.csv' }).click();
}

/** A spreadsheet takes a cell that begins with one of these signs for a formula, unless an apostrophe comes first. */
function cell(text: string): string {
  return `"${text.replace(/^(?=\s*[=+@-])/, "'").replaceAll('"', '""')}"`;
}
