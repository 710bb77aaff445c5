/** The error for a Playwright whose internals are not as we expect. Going on could give a wrong verdict. */
export function unsupported(what: string): Error {
  return new Error(
    `playwright-testng does not work with this version of Playwright: ${what}. ` +
      `Update playwright-testng, or go back to the Playwright version that worked.`,
  );
}
