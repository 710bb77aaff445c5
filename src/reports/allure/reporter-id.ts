/** Whether a reporter's id is the package allure-playwright, by name or by a path to it or to its entry file. */
export function isAllurePlaywright(id: string): boolean {
  return /(^|[\\/])allure-playwright([\\/](dist([\\/](cjs|esm))?([\\/]index(\.js)?)?)?)?$/.test(id);
}
