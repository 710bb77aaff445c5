import type { LocalizationFault } from '../../model/observation';
import { broken } from './broken';
import { clipped } from './clipped';
import { copied } from './copied';
import { direction } from './direction';
import { format } from './format';
import { hardCoded } from './hard-coded';
import { key } from './key';
import { markup } from './markup';
import { placeholder } from './placeholder';
import type { Rule } from './rule';
import { untranslated } from './untranslated';

export const rules: Record<LocalizationFault, Rule> = {
  untranslated,
  key,
  placeholder,
  markup,
  hardCoded,
  copied,
  broken,
  format,
  direction,
  clipped,
};
