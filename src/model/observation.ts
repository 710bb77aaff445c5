// What the audit and toBeLocalized see in an attempt. It goes through the journal into the result's extras, and so
// into blob reports: this is a stored format.

export type LocalizationFault = 'untranslated' | 'key' | 'placeholder' | 'markup' | 'hardCoded';

/** In CSS pixels. */
export type Box = [x: number, y: number, width: number, height: number];

/** A text with a fault. Its texts are masked. */
export interface Sighted {
  /** The same for all that the baseline takes for one finding. */
  id: string;
  locale: string;
  fault: LocalizationFault;
  text: string;
  key?: string;
  /** From the config's folder, with forward slashes. */
  file?: string;
  line?: number;
  description: string;
  url: string;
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

/** A worker tells each thing in full only once, so that a long run stays small. */
export interface Observation {
  locale: string;
  /** How many messages the locale has. */
  total?: number;
  /** The messages that this worker had not seen before. */
  seen?: string[];
  /** The findings that this worker had not told before. */
  findings?: Sighted[];
  /** The ids of the findings that this attempt had not met before. */
  met?: string[];
  picture?: Picture;
  /** The audit has read one more page. */
  pages?: number;
  unread?: { url: string; reason: string };
}
