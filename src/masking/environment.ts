import fs from 'node:fs';
import { isSecretUnder } from './names';
import { isPlainWord, looksGenerated } from './values';

const shortest = 8;

/** The values of the variables that have a secret's name, such as `SHOP_PASSWORD`. */
export function environmentSecrets(environment: NodeJS.ProcessEnv = process.env): string[] {
  return Object.entries(environment).flatMap(([name, value = '']) =>
    value.length >= shortest && isSecretUnder(name, value) && !isPlainWord(value) && !isPath(value) ? value : [],
  );
}

/** As in `PWD` and `GOOGLE_APPLICATION_CREDENTIALS`. A key in Base64 can start with a slash too. */
function isPath(value: string): boolean {
  if (/^\/[a-z\d+/=]+$/i.test(value) && looksGenerated(value.slice(1))) return fs.existsSync(value);
  return /^(?:~|\.{1,2}|[a-z]:)?[\\/][\p{L}\d_ .@+~()\\/-]+$|^[\w.\\/-]+\.(?:json|pem|key|p12|txt|ya?ml)$/iu.test(
    value,
  );
}
