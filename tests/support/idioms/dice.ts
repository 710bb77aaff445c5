import { createHash } from 'node:crypto';

/** Choices that depend on the seed alone. */
export function dice(seed: string) {
  let throws = 0;
  const next = () => createHash('sha1').update(`${seed} ${throws++}`).digest().readUInt32BE() / 2 ** 32;
  const between = (least, most) => least + Math.floor(next() * (most - least + 1));
  const chance = (probability) => next() < probability;
  return {
    between,
    chance,
    /** One of the choices. If that is a function, what it returns. */
    pick(...choices) {
      const choice = choices[between(0, choices.length - 1)];
      return typeof choice === 'function' ? choice() : choice;
    },
    some: (choices, probability) => choices.filter(() => chance(probability)),
    times: (least, most, make) => Array.from({ length: between(least, most) }, make),
    shuffled: (items) =>
      items
        .map((item) => [next(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}
