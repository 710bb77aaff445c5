/** Numbers of every size and sign, with and without a fraction, from which we learn what a format writes. */
export const SAMPLE_NUMBERS = [0, 0.25, 1.5, 2, 3, 5, 11, 21, 1e-7, 1234.5, 12345.67, 1234567.891, 1234567890.5]
  .concat(Array.from({ length: 16 }, (_, n) => 10 ** n))
  .flatMap((size) => [size, size * 2, size * 5])
  .flatMap((size) => [size, -size]);

/** Every weekday of every month at hours that cover the day, and then every day of a month over sixty years. */
export const SAMPLE_DATES = [
  ...Array.from({ length: 168 }, (_, n) =>
    Date.UTC(2024, n % 12, 8 + (Math.floor(n / 12) % 7), (n * 5 + Math.floor(n / 7)) % 24, (n * 7) % 60),
  ),
  ...Array.from({ length: 62 }, (_, n) => Date.UTC(1985 + n, (n * 5) % 12, 1 + (n % 31), n % 24, n % 60, n % 60)),
  // One of these is the 31st in every time zone.
  ...[30, 31, 32].map((day) => Date.UTC(2024, 0, day, 12)),
].map((time) => new Date(time));
