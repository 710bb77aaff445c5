// Every finding of the audit, so that a translator can work from the page alone.
import type { ShownFinding, ShownSuite } from '../shown/types';
import { newFindingsTitle } from '../summary/localization';
import type { Embedder } from './embedder';
import { testList } from './findings';
import { type Content, type Markup, markup } from './markup';

type Picture = NonNullable<ShownFinding['picture']>;

const crop = { width: 420, height: 110, margin: 12 };

export function localization(suite: ShownSuite, embedder: Embedder): Content {
  const { findings = [] } = suite.localization ?? {};
  const [fresh, accepted] = [findings.filter((one) => !one.accepted), findings.filter((one) => one.accepted)];
  const images = new Map<Picture['image'], string | undefined>();
  for (const { picture } of fresh) {
    if (!picture || images.has(picture.image)) continue;
    const fits = embedder.takeRoomForImage(Buffer.byteLength(picture.image.jpeg, 'base64'));
    images.set(picture.image, fits ? `shot-${images.size}` : undefined);
  }
  const sources = [...images].map(([{ jpeg, width, height }, id]) => {
    return id && markup`<image id="${id}" width="${width}" height="${height}" href="data:image/jpeg;base64,${jpeg}"/>`;
  });
  const view = ({ picture }: ShownFinding): Markup => {
    const id = picture && images.get(picture.image);
    return id
      ? cropped(picture, id)
      : markup`<p class="note">No picture${picture && ': the cap on images is reached'}</p>`;
  };
  return markup`
    ${
      fresh.length > 0 &&
      markup`
        <section class="localization" aria-label="${newFindingsTitle}">
          <h2>${newFindingsTitle}</h2>
          <svg width="0" height="0" aria-hidden="true"><defs>${sources}</defs></svg>
          ${fresh.map((finding) => card(finding, view(finding)))}
        </section>`
    }
    ${
      accepted.length > 0 &&
      markup`
        <section class="localization" aria-label="Localization: accepted findings">
          <details><summary>Localization: accepted findings (${accepted.length})</summary>${accepted.map((finding) => card(finding))}</details>
        </section>`
    }`;
}

function card({ locale, text, description, url, results }: ShownFinding, picture?: Markup): Markup {
  // The description begins with the fault and the quoted text, and goes on with the key and the files.
  const [, fault = '', place = description] = /^(.*?): "(?:[^"\\]|\\.)*"\.(.*)/s.exec(description) ?? [];
  return markup`
    <article>
      <div>
        <h3><span class="badge known">${locale}</span> <span class="badge failed">${fault}</span> <bdi>${text}</bdi></h3>
        <p>${place}</p>
        <p class="note">On ${url}</p>
        ${testList(results.map((result) => ({ result })))}
      </div>
      ${picture}
    </article>`;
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
