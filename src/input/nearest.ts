/** The candidates that look most like a mistyped word, best first. `maxEdits` narrows what counts as close. */
export function nearest(word: string, candidates: Iterable<string>, limit = 1, maxEdits = Infinity): string[] {
  // Only error paths come here, and the library allocates a large table as it loads.
  const { distance } = require('fastest-levenshtein') as typeof import('fastest-levenshtein');
  const wanted = word.toLowerCase();
  const tolerance = Math.max(2, Math.floor(wanted.length / 2));
  return [...new Set(candidates)]
    .map((candidate) => {
      const text = candidate.toLowerCase();
      const overlaps = Math.min(text.length, wanted.length) > 2 && (text.includes(wanted) || wanted.includes(text));
      // A candidate that begins with the typed word counts as 4 edits at most. So long ones tie, and the first wins.
      const edits = Math.min(distance(wanted, text), text.startsWith(wanted) ? 4 : Infinity);
      return { candidate, edits, overlaps };
    })
    .filter(({ edits, overlaps }) => edits <= maxEdits && (overlaps || edits <= tolerance))
    .sort((a, b) => a.edits - b.edits)
    .slice(0, limit)
    .map(({ candidate }) => candidate);
}

/** A sentence to append to an error, with its leading space, or nothing when no candidate is close. */
export function didYouMean(word: string, candidates: Iterable<string>, limit = 1): string {
  const found = nearest(word, candidates, limit);
  return found.length ? ` Did you mean ${found.map((name) => `"${name}"`).join(' or ')}?` : '';
}
