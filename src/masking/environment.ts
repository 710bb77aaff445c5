import fs from 'node:fs';
import { isSecretUnder } from './names';
import { looksRandom } from './values';

/** Such as `TOKEN_REFRESH_INTERVAL=3000`, which would be masked in every port and time that has those digits. */
const numericSetting = /^\d{1,5}$/;

/** The values of the variables that have a secret's name, such as `SHOP_PASSWORD`. */
export function environmentSecrets(variables: NodeJS.ProcessEnv = process.env): string[] {
  return Object.entries(variables).flatMap(([name, value = '']) =>
    isSecretUnder(name, value) && !numericSetting.test(value) && !isPath(value) ? value : [],
  );
}

/** As in `PWD` and `GOOGLE_APPLICATION_CREDENTIALS`. A key in Base64 can start with a slash too. */
function isPath(value: string): boolean {
  if (/^\/[a-z\d+/=]+$/i.test(value) && looksRandom(value.slice(1))) return fs.existsSync(value);
  return /^(?:~|\.{1,2}|[a-z]:)?[\\/][\p{L}\d_ .@+~()\\/-]+$|^[\w.\\/-]+\.(?:json|pem|key|p12|txt|ya?ml)$/iu.test(
    value,
  );
}
