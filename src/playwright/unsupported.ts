/** For a reliance that this Playwright no longer honours. Going on without it could give a wrong verdict. */
export function unsupported(what: string): Error {
  return new Error(
    `playwright-testng does not work with this version of Playwright: ${what}. ` +
      `Update playwright-testng, or go back to the Playwright version that worked.`,
  );
}
