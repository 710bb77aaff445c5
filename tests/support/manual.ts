import { repositoryFiles } from './repository';

/** The code blocks of a page of the manual that follow a file's name, by that name. */
export function filesOfPage(page) {
  const text = repositoryFiles(page)[page].toString();
  return Object.fromEntries(
    [...text.matchAll(/`([\w.]+)`:\n\n```\w+\n([^]*?)^```/gm)].map(([, name, code]) => [name, code]),
  );
}
