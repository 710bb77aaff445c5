// Every finding of the audit, so that a translator can work from the page alone.
import { howToAccept } from '../../localization/wording';
import { groupBy } from '../../model/collections';
import type { ShownFinding, ShownLocalization, ShownSuite } from '../shown/types';
import { newFindingsTitle } from '../summary/localization';
import { counted } from '../wording';
import type { Embedder } from './embedder';
import { testList } from './findings';
import { type Content, type Markup, markup } from './markup';

type Picture = NonNullable<ShownFinding['picture']>;
/** The id of each image that the page has room for. */
type Images = Map<Picture['image'], string | undefined>;

const crop = { width: 420, height: 110, margin: 12 };
const acceptedTitle = 'Localization: accepted findings';
const mostKeys = 5000;

export function localization({ localization }: ShownSuite, embedder: Embedder): Content {
  return (
    localization && [
      localization.findings.length > 0 && findingsPart(localization, embedder),
      notShownPart(localization),
    ]
  );
}

function findingsPart({ findings, baseline }: ShownLocalization, embedder: Embedder): Markup {
  const [fresh, accepted] = [findings.filter((one) => !one.accepted), findings.filter((one) => one.accepted)];
  const images: Images = new Map();
  for (const { picture } of [...fresh, ...accepted]) {
    if (!picture || images.has(picture.image)) continue;
    const fits = embedder.takeRoomForImage(Buffer.byteLength(picture.image.jpeg, 'base64'));
    images.set(picture.image, fits ? `shot-${images.size}` : undefined);
  }
  const sources = [...images].map(([{ jpeg, width, height }, id]) => {
    return id && markup`<image id="${id}" width="${width}" height="${height}" href="data:image/jpeg;base64,${jpeg}"/>`;
  });
  const ofFresh = markup`
    <div role="region" aria-label="${newFindingsTitle}" data-group>
      <h2>${newFindingsTitle}</h2>
      <p class="note">Fix them, or ${howToAccept(!!baseline)}</p>
      ${byRule(fresh, images)}
    </div>`;
  const ofAccepted = markup`
    <div role="region" aria-label="${acceptedTitle}" data-group>
      <details><summary>${acceptedTitle} (${accepted.length})</summary>${byRule(accepted, images)}</details>
    </div>`;
  return markup`
    <section class="localization" id="localization">
      <svg width="0" height="0" aria-hidden="true"><defs>${sources}</defs></svg>
      ${filters(findings)}${fresh.length > 0 && ofFresh}${accepted.length > 0 && ofAccepted}
    </section>`;
}

const stateOf = ({ accepted }: ShownFinding): string => (accepted ? 'accepted' : 'new');

function filters(findings: ShownFinding[]): Markup {
  const menu = (name: string, label: string, all: string, valueOf: (finding: ShownFinding) => string): Markup => {
    const options = [...groupBy(findings, valueOf)].map(
      ([value, { length }]) => markup`<option value="${value}">${value} (${length})</option>`,
    );
    return markup`<select name="${name}" autocomplete="off" aria-label="${label}"><option value="">${all}</option>${options}</select>`;
  };
  return markup`
    <div class="filters" data-scripted hidden>
      ${menu('language', 'Language', 'All languages', ({ locale }) => locale)}
      ${menu('rule', 'Rule', 'All rules', ({ fault }) => fault)}
      ${menu('state', 'New or accepted', 'New and accepted', stateOf)}
      <button type="button">Save as CSV</button>
      <span class="note" aria-live="polite"></span>
    </div>`;
}

function byRule(findings: ShownFinding[], images: Images): Content {
  return [...groupBy(findings, ({ fault }) => fault)].map(([rule, some]) => {
    const level =
      some.every(({ level }) => level === 'report') && markup` <span class="badge flaky">report only</span>`;
    return markup`<div data-group><h3>Rule <code>${rule}</code>${level}</h3>${some.map((one) => card(one, images))}</div>`;
  });
}

function card(finding: ShownFinding, images: Images): Markup {
  const { locale, fault, text, key, description, advice, fileToEdit, ignore, url, picture, results } = finding;
  const id = picture && images.get(picture.image);
  return markup`
    <article data-language="${locale}" data-rule="${fault}" data-state="${stateOf(finding)}" data-key="${key}" data-file="${fileToEdit}">
      <div>
        <h4><span class="badge known">${locale}</span> <bdi data-field="text">${text}</bdi></h4>
        <p data-field="problem">${description}</p>
        ${advice && markup`<p><b data-field="advice">${advice}</b></p>`}
        ${ignore && markup`<p class="note">If it is no fault, add this to localization.ignore: <kbd>${ignore}</kbd></p>`}
        <p class="note">On <span data-field="page">${url}</span></p>
        ${testList(results.map((result) => ({ result })))}
      </div>
      ${id ? cropped(picture, id) : markup`<p class="note">No picture${picture && ': the cap on images is reached'}</p>`}
    </article>`;
}

/** Languages that have the same list share it. */
function notShownPart({ notShown }: ShownLocalization): Content {
  const lists = groupBy(
    Object.entries(notShown).filter(([, keys]) => keys.length),
    ([, keys]) => keys.join('\n'),
  );
  const title = 'Localization: messages that no test has shown';
  const parts = [...lists.values()].map((sharing) => {
    const keys = sharing[0]![1];
    const more =
      keys.length > mostKeys && markup`<p class="note">${keys.length - mostKeys} more are in suite.audit.notShown.</p>`;
    return markup`
      <details>
        <summary>${sharing.map(([locale]) => locale).join(', ')}: ${counted(keys.length, 'message')}</summary>
        <pre>${keys.slice(0, mostKeys).join('\n')}</pre>${more}
      </details>`;
  });
  return (
    parts.length > 0 && markup`<section class="localization" aria-label="${title}"><h2>${title}</h2>${parts}</section>`
  );
}

/** A window on the page's picture, which several findings share. */
function cropped({ image, box: [x, y, width, height] }: Picture, id: string): Markup {
  const span = (start: number, length: number, least: number, whole: number): [number, number] => {
    const size = Math.min(whole, Math.max(least, Math.min(length + 2 * crop.margin, 3 * least)));
    const lead = Math.max(crop.margin, (size - length) / 2);
    return [Math.max(0, Math.min(start - lead, whole - size)), size];
  };
  const [left, across] = span(x, width, crop.width, image.width);
  const [top, down] = span(y, height, crop.height, image.height);
  return markup`
    <svg role="img" aria-label="The text on its page" viewBox="${left} ${top} ${across} ${down}" width="${across}">
      <use href="#${id}"/><rect x="${x - 2}" y="${y - 2}" width="${width + 4}" height="${height + 4}" rx="3"/>
    </svg>`;
}
