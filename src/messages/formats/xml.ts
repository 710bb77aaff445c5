import { SaxesParser } from 'saxes';
import { BundleError } from '../base/errors';
import { MAX_DEPTH } from './format';

export type Attributes = Record<string, string | undefined>;

interface Handlers {
  open(name: string, attributes: Attributes, line: number): void;
  text(text: string): void;
  close(name: string): void;
}

/** Walks an XML document with this root. A DOCTYPE is not read, so no entity of its own is expanded or fetched. */
export function walkXml(source: string, path: string, root: string, handlers: Handlers): void {
  const parser = new SaxesParser();
  const refuse = (reason: string): never => {
    throw new BundleError({ path, line: parser.line }, reason);
  };
  const local = (name: string): string => (name.includes(':') ? name.slice(name.indexOf(':') + 1) : name);
  // An import is a call in the built package, and so is kept out of the handlers.
  const maxDepth = MAX_DEPTH;
  let depth = 0;
  parser.on('opentag', ({ name, attributes }) => {
    if (depth === 0 && local(name) !== root) refuse(`Its root element must be <${root}>, but is <${name}>.`);
    if (++depth > maxDepth) refuse(`Elements are nested more than ${MAX_DEPTH} deep. Flatten them.`);
    handlers.open(local(name), attributes, parser.line);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    handlers.close(local(name));
  });
  const text = handlers.text.bind(handlers);
  parser.on('text', text);
  parser.on('cdata', text);
  parser.on('error', ({ message }) => {
    const problem = message.replace(/^\d+:\d+: |\.$/g, '');
    const fix = problem.includes('entity')
      ? "Only XML's own entities are read. Write the character itself, or its number as in &#160;."
      : 'Correct the syntax there.';
    refuse(`Broken XML at column ${parser.column}: ${problem}. ${fix}`);
  });
  parser.write(source).close();
}
