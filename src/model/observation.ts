// What the audit and toBeLocalized see in an attempt. It goes through the journal into the result's extras, and so
// into blob reports. This is a stored format: fields may be added, and a merge must do without them.

export const ruleNames = [
  'untranslated',
  'key',
  'placeholder',
  'markup',
  'hardCoded',
  'copied',
  'broken',
  'format',
  'direction',
  'clipped',
] as const;

/** The name of a localization rule. */
export type LocalizationFault = (typeof ruleNames)[number];

/** In CSS pixels. */
export type Box = [x: number, y: number, width: number, height: number];

/** A fault of a text on a page, from the rule that finds it to the reports. Its texts are masked. */
export interface Finding {
  /** The same for all texts that have the same entry in the baseline. */
  id: string;
  locale: string;
  /** The rule that found it. */
  fault: LocalizationFault;
  /** The rule's level. A finding at `'report'` fails nothing. */
  level: 'fail' | 'report';
  text: string;
  /** Without the bundle's name, unless several bundles have the key. */
  key?: string;
  /** Further keys that have this text and no translation. A page does not tell which of them it shows. */
  otherKeys?: string[];
  /** What tells this fault from others of the same key or text, such as "no translation". */
  detail?: string;
  /** What the baseline keeps of a text that has no key. Default: the text, with `#` for its numbers. */
  stableText?: string;
  /** The file that the application took the text from, starting at the config's folder, with forward slashes. */
  file?: string;
  line?: number;
  /** One line that names the rule and the text, and says what is wrong. */
  description: string;
  /** Who can mend it, and in which file. */
  advice?: string;
  /** The file that `advice` names, starting at the config's folder. */
  fileToEdit?: string;
  /** The entry of `localization.ignore` that would silence it, as source code. */
  ignore?: string;
  url: string;
  /** The baseline has it. */
  accepted: boolean;
}

/** A part of a page, and where findings are in it, by their ids. */
export interface Picture {
  /** In base64. */
  jpeg: string;
  width: number;
  height: number;
  boxes: Record<string, Box>;
}

/** A page that the audit could not check. */
export interface UnreadPage {
  /** The page's address, or the spec file of a test whose pages the audit cannot see. */
  url: string;
  reason: string;
  /** What the user can do about it. */
  fix?: string;
}

/** How many files of `localization.sources` were read, and how many were skipped as binary, minified or very large. */
export interface SourceCounts {
  read: number;
  skipped: number;
}

/** A message that a page showed in another language although it has a translation. */
export interface ForeignText {
  locale: string;
  text: string;
}

/** A worker tells each thing in full only once, so that a long run stays small. */
export interface Observation {
  locale: string;
  /** How many messages the locale has. */
  total?: number;
  /** The keys of those messages, by their bundle's name. */
  keys?: Record<string, string[]>;
  /** The rules by which a page was checked. */
  rules?: LocalizationFault[];
  /** The messages that this worker had not seen before, as `bundle:key`. */
  seen?: string[];
  /** A page showed a message that only this locale has. */
  showsLocale?: true;
  /** What a page showed while none had shown this locale. */
  showsInstead?: ForeignText;
  /** The findings that this worker had not told before. */
  findings?: Finding[];
  /** Those that only the options of a `toBeLocalized` call bring about. They belong in the baseline, but not in the audit. */
  findingsOfCall?: Finding[];
  /** The ids of the findings that this attempt had not met before. */
  met?: string[];
  picture?: Picture;
  /** The audit has read one more page. */
  pages?: number;
  unread?: UnreadPage;
}
