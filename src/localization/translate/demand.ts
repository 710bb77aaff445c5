import { isFree, type Span } from './align';
import type { Atoms } from './atoms';
import type { Demand } from './counts';

/** What the stretch of a query asks of the argument that it falls on. Nothing if it takes any. */
export function demandOf(atoms: Atoms, span: Span, flags: string): Demand | undefined {
  if (isFree(atoms, span)) return undefined;
  const all = atoms.slice(span.from, span.to + Number(atoms[span.to]!.repeats === true));
  const own = all.filter(({ kind }) => kind !== 'open');
  const [opensLeft, opensRight] = [all[0]!.kind === 'open', all.at(-1)!.kind === 'open'];
  const source = own.map((atom) => atom.source).join('');
  let regExp: RegExp | undefined;
  return {
    literal: own.every(({ character }) => character) ? own.map(({ character }) => character).join('') : undefined,
    opensLeft,
    opensRight,
    source,
    accepts: (text) =>
      (regExp ??= new RegExp(`${opensLeft ? '' : '^'}${source}${opensRight ? '' : '$'}`, flags)).test(text),
  };
}
