import type { Locator, MatcherReturnType, Page } from '@playwright/test';
import { aBoolean, aNumber, check, either, isObject, oneOrMany, rule, shape } from '../../input/rules';
import { ignoredTextRule, type IgnoredText } from '../../localization/options';
import { checkLocalized } from '../../localization/to-be-localized';
import { quotedStart } from '../../localization/wording';
import { toArray } from '../../model/collections';
import type { FailedItem } from '../../model/error';
import { unreported } from '../../playwright/unreported';
import { currentAttempt } from '../current';
import { withItems } from '../failed-items';
import { inspectorOf, isUpdatingBaseline, recorderOf } from '../localization';
import { aLocator, messageRules, messagesFor, verdict, type Call } from './call';
import type { BeLocalizedOptions } from './types';

const aPage = rule('a page', (value) => isObject(value) && typeof value.mainFrame === 'function');
const optionsRule = shape<BeLocalizedOptions>({
  ...messageRules,
  ignore: oneOrMany(either(aLocator, ignoredTextRule)),
  hardCoded: aBoolean,
  timeout: aNumber(0),
});

export async function toBeLocalized(
  call: Call,
  received: unknown,
  options: BeLocalizedOptions = {},
): Promise<MatcherReturnType> {
  const messages = messagesFor(call, options, optionsRule);
  check(received, either(aPage, aLocator), 'The value that toBeLocalized() receives');
  const subject = received as Page | Locator;
  const locator = 'mainFrame' in subject ? undefined : subject;
  const { isNot = false } = call.state;
  const { timeout = call.state.timeout, markup, hardCoded } = options;
  const given = toArray<IgnoredText | Locator>(options.ignore);
  const ignored = given.filter((one): one is Locator => aLocator.accepts(one));
  const ignore = given.filter((one): one is IgnoredText => !aLocator.accepts(one));

  const attempt = currentAttempt('toBeLocalized()');
  const { testInfo } = attempt;
  const inspector = inspectorOf(testInfo, messages, { markup, hardCoded, ignore });
  const ofConfig = markup || hardCoded ? inspectorOf(testInfo, messages, { ignore }) : inspector;
  const refusal = await unreported(locator?.page() ?? (subject as Page), () =>
    checkLocalized({
      ...{ subject, ignored, isNot, timeout, inspector },
      auditInspector: messages.locale === call.messages.locale ? ofConfig : undefined,
      isUpdating: isUpdatingBaseline(testInfo),
      recorder: recorderOf(attempt, messages.locale),
      attach: (name, body) => testInfo.attach(name, { body, contentType: 'image/png' }),
    }),
  );

  const { reason = '', items = [] } = refusal ?? {};
  const heading = `${locator ? `Locator:  ${String(locator)}\n` : ''}Locale:   ${messages.locale}\nTimeout:  ${timeout}ms`;
  const result = verdict(call, locator ? 'locator' : 'page', !refusal !== isNot, () => `${heading}\n\n${reason}`, '');
  return withItems({ ...result, message: () => result.message().replace('\n', () => `${headline(items)}\n`) }, items);
}

/** The end of the message's first line, which is all that a summary shows. */
function headline(items: FailedItem[]): string {
  const first = items.slice(0, 3).map(({ text }) => quotedStart(text));
  const more = items.length > first.length ? ` and ${items.length - first.length} more` : '';
  return first.length ? `: ${first.join(', ')}${more}` : '';
}
