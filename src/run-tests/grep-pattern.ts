/** `--grep` takes no flag but `i`, so a pattern with others is rewritten to mean the same without them. */
export function grepPattern({ source, flags, ignoreCase, multiline, sticky }: RegExp): string {
  if (/^[dgi]*$/.test(flags)) return `/${source}/${ignoreCase ? 'i' : ''}`;
  // The build points this at its copy in dist/.
  const rewrite = require('regexpu-core') as (source: string, flags: string, options: object) => string;
  const features = ['dotAllFlag', 'unicodeFlag', 'unicodeSetsFlag', 'unicodePropertyEscapes', 'modifiers'];
  const options = Object.fromEntries(features.map((feature) => [feature, 'transform']));
  const rewritten = rewrite(multiline ? `(?m:${source})` : source, flags.replace(/[dgmy]/g, ''), options);
  return `/${sticky ? '^' : ''}(?:${rewritten})/${ignoreCase ? 'i' : ''}`;
}
