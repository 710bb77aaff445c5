import { entriesOf, findEntry, type Bundle, type Entry } from '../../bundles/bundle';
import { chainOf } from '../../bundles/chain';
import { settingId, type Setting } from '../../base/locales';
import { isOpen, type Wanted } from '../../match/constraint';
import { openHole, type Hole, type Part, type ValueKind } from '../../match/template';
import type { Template } from '../compiled';
import { i18nextSuffixes, keyOf } from '../plural-keys';
import { withReplace } from './options';
import { contextSelector, orNoCount, pluralSelector, type Selector } from './selectors';
import { REFERENCE } from './syntax';
import { MissingFormError, type Interpolation, type Options, type Translator } from './translate';

const MAX_FORMS = 2000;

/** Arguments that are options of i18next, and fill no placeholder. */
const I18NEXT_OPTIONS = ['context', 'ordinal', 'formatParams', 'replace', 'interpolation', 'lng', 'ns', 'defaultValue'];

/** i18next hands every argument to Intl as an option. */
const INTL_OPTION =
  /^(currency|unit|m(in|ax)imum|rounding|timeZone|hour)|(Style|Display)$|^(style|notation|useGrouping|range|numeric|type|locale|weekday|year|month|day|minute|second)$/;

/** A hole travels through i18next as its number between two private-use characters. */
const TOKEN = /\uf8f1(\d+)\uf8f2/;

/** `"count": {{n}}` or `"context": "{{gender}}"` among the options of a `$t()`. */
const NESTED_OPTION = /(["'])(\w+)\1\s*:\s*(?:(["']?)\{\{-?\s*([^{},\s]+)\s*\}\}\3)?/g;

/** An option of ours, inherited by nested keys: the open argument that `count` or `context` is a sample of. */
const standIn = (option: string): string => `${option}StandsFor`;

/** Thrown through i18next when it cannot go on until an open argument has a value. */
class Undecided extends Error {
  constructor(readonly selector: Selector) {
    super(selector.name);
  }
}

/**
 * Lets i18next resolve a key with open arguments. One that is only printed becomes a hole. For one that selects a
 * form, i18next runs again with a sample for each form.
 */
export class TemplateBuilder {
  private readonly holes: Hole[] = [];
  private readonly used = new Set([...I18NEXT_OPTIONS, 'count']);
  private readonly entries: Entry[] = [];
  private runs = 0;

  constructor(
    private readonly translator: Translator,
    private readonly general: Entry,
    private readonly key: string,
    private readonly args: Options,
    private readonly setting: Setting,
  ) {}

  build(): Template {
    const parts = this.expand(new Map());
    const unused = Object.keys(withReplace(this.args)).filter((name) => !this.used.has(name));
    const entry = new Set(this.entries.map(({ key }) => key)).size === 1 ? this.entries[0]! : this.general;
    return { parts, unused, entry };
  }

  private expand(samples: Map<string, unknown>): Part[] {
    if (++this.runs > MAX_FORMS) throw new Error(`It has more than ${MAX_FORMS} forms. Give some of its counts.`);
    try {
      return this.resolve(samples);
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      return [this.fork(error.selector, samples)];
    }
  }

  private fork({ name, numeric, cases }: Selector, samples: Map<string, unknown>): Part {
    this.used.add(name);
    let missing: unknown;
    const branches = cases.flatMap(({ sample, holds }) => {
      try {
        return { holds, parts: this.expand(new Map(samples).set(name, sample)) };
      } catch (error) {
        if (!(error instanceof MissingFormError) && sample !== undefined) throw error;
        missing ??= error;
        return [];
      }
    });
    if (!branches.length) throw missing;
    return {
      name,
      numeric,
      branches,
      wanted: this.valueOf(name) as Wanted,
      samples: cases.map(({ sample }) => sample),
    };
  }

  private resolve(samples: Map<string, unknown>): Part[] {
    const options = { ...this.args };
    for (const name of ['count', 'context']) {
      if (options[name] !== undefined && isOpen(options[name]) && !isOpen(this.valueOf(name)))
        throw new Error(`"${name}" cannot be open while "replace" has its value. Give it in both places.`);
      if (!isOpen(options[name]) || !isOpen(this.valueOf(name))) continue;
      Object.assign(options, { [name]: samples.get(name), [standIn(name)]: name });
    }
    if (this.args.context !== undefined && isOpen(this.args.context) && !samples.has('context')) {
      throw new Undecided(contextSelector('context', this.contextsOf(this.key)));
    }
    const { text, entry } = this.translator.translate(this.key, this.general, options, {
      onLookUp: (bundle, key, current) => this.decidePlural(bundle, key, current, samples),
      rewrite: (raw) =>
        raw.replace(REFERENCE, (_, target: string, rest: string) => this.rewrite(target, rest, samples)),
      interpolate: (interpolation) => this.interpolate(interpolation),
    });
    this.entries.push(entry);
    return text.split(TOKEN).map((piece, at) => (at % 2 ? this.holes[Number(piece)]! : piece));
  }

  private valueOf(name: string): unknown {
    const values = withReplace(this.args);
    if (Object.hasOwn(values, name)) return values[name];
    return name.split('.').reduce<unknown>((value, step) => (value as Options | undefined)?.[step], values);
  }

  private decidePlural(bundle: Bundle, key: string, options: Options, samples: Map<string, unknown>): void {
    if (options[standIn('count')] !== 'count' || samples.has('count')) return;
    const forms = i18nextSuffixes(bundle.source).map((suffix) => key + suffix);
    const isForm = (entry: Entry): boolean => keyOf(entry) !== entry.key || /\D$/.test(entry.key);
    if (!findEntry(bundle, chainOf(bundle, this.setting.locale), forms, isForm)) return;
    const selector = pluralSelector('count', this.translator.languages, this.setting.locale);
    throw new Undecided(this.args.count === undefined ? orNoCount(selector) : selector);
  }

  /** The suffixes that a key has in any bundle. One that belongs to another bundle only repeats the general form. */
  private contextsOf(target: string): string[] {
    const { siblings, source } = this.general.bundle;
    const prefix = target.trim().replace(/^[^:]*:/, '') + source.contextSeparator;
    const entries = siblings
      .filter(({ format }) => format === this.general.bundle.format)
      .flatMap((bundle) => entriesOf(bundle, chainOf(bundle, this.setting.locale)));
    const keys = entries.filter(({ key }) => key.startsWith(prefix)).map(keyOf);
    return keys.flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
  }

  /** Options of `$t()` are JSON, so an open argument in them needs a sample or quotes. */
  private rewrite(target: string, options: string, samples: Map<string, unknown>): string {
    const openKey = /\{\{-?\s*([^{},\s]+)/.exec(target)?.[1];
    if (openKey && isOpen(this.valueOf(openKey)))
      throw new Error(`"${openKey}" names a nested key, so it cannot be open.`);
    const rewritten = options.replace(
      NESTED_OPTION,
      (all, quote: string, option: string, quoted?: string, name?: string) => {
        const json = (label: string, value: unknown): string =>
          `${quote}${label}${quote}: ${typeof value === 'string' ? quote + value + quote : String(value)}`;
        const selects = option === 'context' || (option === 'count' && !quoted);
        if (!name || !isOpen(this.valueOf(name))) return selects ? `${json(standIn(option), '')}, ${all}` : all;
        if (!selects) return json(option, `{{${name}}}`);
        if (samples.has(name))
          return `${json(standIn(option), name)}, ${json(option, samples.get(name) ?? (option === 'count' ? 0 : ''))}`;
        const { languages } = this.translator;
        throw new Undecided(
          option === 'count'
            ? pluralSelector(name, languages, this.setting.locale)
            : contextSelector(name, this.contextsOf(target)),
        );
      },
    );
    return `$t(${target}${rewritten})`;
  }

  private interpolate({ name, value, format, options, write }: Interpolation): unknown {
    this.used.add(name).add(name.split('.')[0]!);
    if (format) for (const given of Object.keys(this.args)) if (INTL_OPTION.test(given)) this.used.add(given);
    if (this.args.replace && value === undefined && this.valueOf(name) !== undefined)
      throw new Error(`With "replace", i18next prints only what is in it. Give "${name}" there.`);
    const passedOn = typeof value === 'string' ? this.holes[Number(TOKEN.exec(value)?.[1])] : undefined;
    const isWhole = passedOn && (value as string).replace(TOKEN, '') === '';
    const argument = (options[standIn(name)] as string | undefined) || (isWhole ? passedOn.name : undefined);
    if (argument === undefined && !isOpen(value)) return write(value);
    const wanted = (argument === undefined ? value : this.valueOf(argument)) as Wanted;
    const kind = this.general.bundle.source.i18next?.interpolation?.format ? 'any' : kindOf(format);
    // Other arguments, such as "currency", configure a format too. A sample shows their effect.
    const sample = kind === 'any' ? '' : String(write(kind === 'date' ? new Date(0) : -1234.56789));
    const style = `i18next ${settingId(this.setting)} ${format} ${sample}`;
    const hole = openHole(argument ?? name, wanted, {
      kind,
      style,
      write: (one) => String(write(one)),
    });
    return `\uf8f1${this.holes.push(hole) - 1}\uf8f2`;
  }
}

function kindOf(format = ''): ValueKind {
  if (/^\s*(number|currency)\b/i.test(format)) return 'number';
  return /^\s*datetime\b/i.test(format) ? 'date' : 'any';
}
