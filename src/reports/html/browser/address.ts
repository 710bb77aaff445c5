// The page's address holds the view, so that a reload, or a link that is sent to someone, shows the same.

/** Undefined for a plain link to a test, which has the `id` of its row and says nothing about the view. */
export function readAddress(): URLSearchParams | undefined {
  return location.hash.startsWith('#test-') ? undefined : new URLSearchParams(location.hash.slice(1));
}

export function writeAddress(view: [name: string, value: string][]): void {
  const hash = new URLSearchParams(view.filter(([, value]) => value)).toString();
  if (hash === location.hash.slice(1)) return;
  try {
    history.replaceState(null, '', `#${hash}`);
  } catch {
    // A sandboxed page may not change its address, and Safari limits how often. The view itself still works.
  }
}
