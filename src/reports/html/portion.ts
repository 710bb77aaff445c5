/** How many tests the page parses and shows at a time. Thousands at once would take seconds. */
export const portion = 200;
