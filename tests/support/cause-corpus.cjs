// Failures for real Playwright to produce. Each problem fails three times through one statement, as through a helper:
// with its first argument, with a second that is the same problem, and with a third that is another one.
const assert = require('node:assert');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const http = require('node:http');
const { expect: patient, test: restarting } = require('playwright-testng');
const { keepingWorker } = require('./recorder.cjs');

const timeout = 500;
const test = keepingWorker(restarting);
const expect = patient.configure({ timeout });
const { DOWN, WHOLE_CORPUS } = process.env;
let site;

const server = http.createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url, site);
  if (pathname === '/reset') request.socket.resetAndDestroy();
  else if (!pathname.startsWith('/hang')) {
    response.writeHead(Number(searchParams.get('code') ?? 200), { 'content-type': 'text/html' });
    response.end(searchParams.get('html') ?? `Trace ${Math.random()}`);
  }
});
test.beforeAll(async () => {
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  site = `http://127.0.0.1:${server.address().port}`;
});
test.afterAll(() => server.close().closeAllConnections());

const show = (page, html) => page.setContent(html);
const answer = (path, code) => `${site}${path}${path.includes('?') ? '&' : '?'}code=${code}`;

/** What a page has shown by the time a wait is over depends on the load, so only these run unless asked. */
const quick = ['a missing element', 'a missing button', 'too many elements', 'a response', 'a script in the page'];

function problem(name, twins, fail) {
  const hasPage = String(fail).split('=>', 1)[0].includes('page');
  const waits = hasPage || /timeout|poll/.test(String(fail));
  if (waits && !WHOLE_CORPUS && !quick.includes(name)) return;
  for (const [index, twin] of twins.entries()) {
    const onPage = async ({ page }, testInfo) => await fail({ page, testInfo }, twin);
    const offPage = async ({ request }, testInfo) => await fail({ request, testInfo }, twin);
    test(`${name} #${index}`, hasPage ? onPage : offPage);
  }
}

// Matchers of values
problem('a measurement', [2140, 2873, undefined], (_, ms) => expect(ms).toBeLessThan(2000));
problem('a measurement that looks like a status', [404, 503, NaN], (_, ms) => expect(ms).toBeLessThan(300));
problem(
  'a status',
  [
    [503, 1],
    [503, 2],
    [403, 1],
  ],
  async ({ request }, [code, id]) => {
    const response = await request.get(answer(`/orders/${id}`, code));
    expect(response.status()).toBe(200);
  },
);
problem('a generated name in a list', [['user-k3x9qa'], ['user-mwzpth', 'user-8fj2la'], null], (_, names) => {
  expect(names && ['admin', ...names.slice(1)]).toContain(names?.[0]);
});
problem(
  'a field of an object',
  [
    [17, 'pending', 5],
    [2048, 'pending', 5],
    [17, 'paid', 7],
  ],
  (_, [id, state, items]) => {
    expect({ id, state, items }).toEqual({ id, state: 'paid', items: 5 });
  },
);
problem(
  'a state in an object',
  [
    ['a1b2', 'pending'],
    ['9zz0', 'pending'],
    ['a1b2', 'declined'],
  ],
  (_, [id, state]) => {
    expect({ order: { id, state } }).toMatchObject({ order: { id, state: 'paid' } });
  },
);
problem('a length', [[1, 2], ['a', 'b', 'c', 'd'], undefined], (_, list) => expect(list).toHaveLength(3));
problem(
  'a property',
  [
    ['total', 1],
    ['total', 93],
    ['currency', 1],
  ],
  (_, [key, id]) => expect({ id }).toHaveProperty(key),
);
problem('a sum', [19.989, 7.5, NaN], (_, sum) => expect(sum).toBeCloseTo(20));
problem('a pattern', ['Invoice 1042 failed', 'Invoice 7 failed', 'Access denied'], (_, text) =>
  expect(text).toMatch(/sent/),
);
problem('a date', ['Mon, 3 Jan 2030', 'Thursday, 28 February 2030', 'Invalid Date'], (_, date) =>
  expect(date).toBe('today'),
);
problem('a custom message', ['order ORD-1042 is paid', 'order ORD-77 is paid', 'order ORD-1042 is sent'], (_, text) => {
  expect(false, text).toBe(true);
});
problem('a throw', ['No card 4012', 'No card 5500', 'Locked'], (_, text) => {
  expect(() => assert.fail(text)).toThrow('expired');
});
problem(
  'a status among several',
  [
    [502, 'a'],
    [502, 'b'],
    [401, 'a'],
  ],
  (_, [status]) => expect([200, 201]).toContain(status),
);
problem('a poll', [3, 11, null], (_, count) => expect.poll(() => count).toBe(40));
problem(
  'a block that never passes',
  [
    ['Queued', 4],
    ['Queued', 19],
    ['Rejected', 4],
  ],
  (_, [state, place]) => expect(() => expect(`${state} as no. ${place}`).toBe('Done')).toPass({ timeout }),
);
problem(
  'soft assertions',
  [
    [3, 'EUR'],
    [8, 'EUR'],
    [3, 'USD'],
  ],
  (_, [count, currency]) => {
    expect.soft(count).toBe(1);
    expect.soft(currency).toBe('EUR');
  },
);
problem(
  'a person in a greeting',
  [
    ['Hello', 'Alice Moore'],
    ['Hello', 'Ravi Okafor'],
    ['Goodbye', 'Alice Moore'],
  ],
  (_, [word, name]) => {
    expect(`${word}, ${name}`).toBe(`Welcome, ${name}`);
  },
);

// Matchers of pages
problem('a missing element', ['Order 1042', 'Order 98311', 'Invoice 1042'], ({ page }, text) =>
  expect(page.getByText(text)).toBeVisible(),
);
problem('hidden or missing', ['<p hidden id="r1">1</p>', '<p hidden id="r83">2</p>', ''], async ({ page }, html) => {
  await show(page, html);
  await expect(page.locator('p')).toBeVisible();
});
problem(
  'a heading level',
  [
    ['h1', 1],
    ['h1', 2],
    ['h2', 1],
  ],
  ({ page }, [tag]) => expect(page.locator(tag)).toBeAttached(),
);
problem('a price', ['Total: $41.00', 'Total: $1,207.35', 'Something went wrong'], async ({ page }, text) => {
  await show(page, `<p>${text}</p>`);
  await expect(page.locator('p')).toHaveText('Total: $42.00');
});
problem(
  'a count',
  [
    ['li', 2],
    ['li', 17],
    ['dd', 2],
  ],
  async ({ page }, [tag, count]) => {
    await show(page, `<${tag}>x</${tag}>`.repeat(count));
    await expect(page.locator(tag)).toHaveCount(40);
  },
);
problem(
  'an address in a field',
  [
    ['#email', 'kim.lee@example.com'],
    ['#email', 'jo+x@example.org'],
    ['#copy', 'kim.lee@example.com'],
  ],
  async ({ page }, [field, address]) => {
    await show(page, '<input id="email"><input id="copy">');
    await expect(page.locator(field)).toHaveValue(address);
  },
);
problem(
  'a redirect',
  ['/login?state=Zk3pQ9xv', '/login?state=b7TTw01c', '/error?state=Zk3pQ9xv'],
  async ({ page }, path) => {
    await page.goto(site + path);
    await expect(page).toHaveURL(/account/);
  },
);
problem('a title', ['(3) Inbox', '(12) Inbox', 'Sign in'], async ({ page }, title) => {
  await show(page, `<title>${title}</title>`);
  await expect(page).toHaveTitle('Drafts');
});
problem(
  'an attribute',
  [
    ['href', 5],
    ['href', 812],
    ['title', 5],
  ],
  async ({ page }, [name, id]) => {
    await show(page, `<a href="/item/${id}" title="Open">a</a>`);
    await expect(page.locator('a')).toHaveAttribute(name, '/cart');
  },
);
problem(
  'a class',
  ['row loading css-1x9k2ab', 'row loading css-77qw0e', 'row error css-1x9k2ab'],
  async ({ page }, names) => {
    await show(page, `<p class="${names}">a</p>`);
    await expect(page.locator('p')).toHaveClass(/ready/);
  },
);
problem('a list of texts', [['Tea 2', 'Milk 1'], ['Tea 14', 'Milk 9'], ['No results']], async ({ page }, items) => {
  await show(page, items.map((item) => `<li>${item}</li>`).join(''));
  await expect(page.locator('li')).toHaveText(['Tea 1', 'Milk 1', 'Jam 1']);
});
problem(
  'a time on the page',
  ['Saved 12/31/2029, 11:59 PM', 'Saved 1/2/2030, 8:05 AM', 'Not saved'],
  async ({ page }, text) => {
    await show(page, `<p>${text}</p>`);
    await expect(page.locator('p')).toContainText('Published');
  },
);
problem(
  'a spinner that stays',
  [
    ['spinner', 10],
    ['spinner', 85],
    ['overlay', 10],
  ],
  async ({ page }, [id, percent]) => {
    await show(page, `<p data-testid="${id}">${percent}%</p>`);
    await expect(page.getByTestId(id)).not.toBeVisible();
  },
);
problem(
  'a name that the test typed',
  [
    ['row', 'Alice Moore'],
    ['row', 'Ravi Okafor'],
    ['link', 'Alice Moore'],
  ],
  async ({ page }, [role, name]) => {
    await show(page, '<input>');
    await page.locator('input').fill(name);
    await expect(page.getByRole(role, { name })).toBeVisible();
  },
);
problem(
  'an accessibility tree',
  ['<h1>Cart (2)</h1>', '<h1>Cart (31)</h1>', '<button>Cart (2)</button>'],
  async ({ page }, html) => {
    await show(page, html);
    await expect(page.locator('body')).toMatchAriaSnapshot('- heading "Checkout"');
  },
);
problem(
  'a box',
  [
    ['Terms', 'c1'],
    ['Terms', 'c77'],
    ['Newsletter', 'c1'],
  ],
  async ({ page }, [label, id]) => {
    await show(page, `<label><input type="checkbox" id="${id}">${label}</label>`);
    await expect(page.getByLabel(label)).toBeChecked();
  },
);

// Actions
problem('a missing button', ['Delete team-x81kq2', 'Delete team-0pa7zz', 'Rename team-x81kq2'], ({ page }, name) =>
  page.getByRole('button', { name }).click({ timeout }),
);
problem(
  'disabled or covered',
  [
    '<button disabled>Pay 5</button>',
    '<button disabled>Pay 71</button>',
    '<button>Pay 5</button><div style="position:fixed;inset:0"></div>',
  ],
  async ({ page }, html) => {
    await show(page, html);
    await page.locator('button').click({ timeout: 2 * timeout });
  },
);
problem(
  'a field',
  [
    ['#address1', 'Elm St'],
    ['#address1', 'Oak Road'],
    ['#address2', 'Elm St'],
  ],
  ({ page }, [field, text]) => page.locator(field).fill(text, { timeout }),
);
problem(
  'too many elements',
  [
    ['a', ['Ann', 'Bob']],
    ['a', ['Cy', 'Di', 'Ed']],
    ['b', ['Ann', 'Bob']],
  ],
  async ({ page }, [tag, names]) => {
    await show(page, names.map((name) => `<${tag}>${name}</${tag}>`).join(''));
    await page.locator(tag).click();
  },
);
problem(
  'an option',
  [
    ['<select><option>1</select>', '2030-01'],
    ['<select><option>2</select>', '2031-12'],
    ['<select disabled></select>', '2030-01'],
  ],
  async ({ page }, [html, month]) => {
    await show(page, html);
    await page.locator('select').selectOption(month, { timeout });
  },
);
problem(
  'the wrong kind of element',
  ['<p id="f">1</p>', '<p id="f" class="x">Two</p>', '<input id="f" type="checkbox">'],
  async ({ page }, html) => {
    await show(page, html);
    await page.locator('#f').fill('a');
  },
);
problem(
  'a row by its id',
  ['tr[data-id="5f2b9c1e"] .edit', 'tr[data-id="00ac77d3"] .edit', 'tr[data-id="5f2b9c1e"] .remove'],
  ({ page }, selector) => page.locator(selector).hover({ timeout }),
);
problem(
  'a file to upload',
  ['/tmp/up-Xk29aB/photo.png', '/tmp/up-q0Lm7z/photo.png', '/tmp/up-Xk29aB/terms.pdf'],
  async ({ page }, file) => {
    await show(page, '<input type="file">');
    await page.locator('input').setInputFiles(file);
  },
);
problem(
  'a step of a wizard',
  [
    [1, 'a'],
    [1, 'b'],
    [2, 'a'],
  ],
  ({ page }, [step, key]) => page.getByTestId(`step-${step}`).press(key, { timeout }),
);
problem('a script in the page', ['cart.items[3]', 'cart.items[12]', 'user.name'], ({ page }, code) =>
  page.evaluate(code),
);
problem(
  'a frame',
  [
    ['#pay', 1],
    ['#pay', 2],
    ['#chat', 1],
  ],
  ({ page }, [frame, n]) => page.frameLocator(frame).getByRole('textbox').fill(`${n}`, { timeout }),
);

problem('the target of a drag', ['#list-17', '#list-204', '#trash'], async ({ page }, target) => {
  await show(page, '<p>Card</p>');
  await page.locator('p').dragTo(page.locator(target), { timeout: 6 * timeout });
});

// Waits
problem('a response', ['**/api/cart/17', '**/api/cart/2048', '**/api/login'], ({ page }, url) =>
  page.waitForResponse(url, { timeout }),
);
problem('a request', [/orders\/17/, /orders\/93/, /users\/17/], ({ page }, url) =>
  page.waitForRequest(url, { timeout }),
);
problem('a URL', ['**/orders/ORD-1042', '**/orders/ORD-7', '**/invoices/ORD-1042'], ({ page }, url) =>
  page.waitForURL(url, { timeout }),
);
problem(
  'an event',
  [
    ['download', 0],
    ['download', 20],
    ['popup', 0],
  ],
  ({ page }, [event, more]) => page.waitForEvent(event, { timeout: timeout + more }),
);
problem('a selector', ['#toast-1699999999', '#toast-1700000123', '#dialog-1699999999'], ({ page }, selector) =>
  page.waitForSelector(selector, { timeout }),
);
problem(
  'a state',
  [
    ['hidden', 1],
    ['hidden', 2],
    ['detached', 1],
  ],
  async ({ page }, [state, n]) => {
    await show(page, `<p>Loading ${n}</p>`);
    await page.locator('p').waitFor({ state, timeout });
  },
);
problem('a slow page', ['/hang/orders/17', '/hang/orders/5', '/hang/reports'], ({ page }, path) =>
  page.goto(site + path, { timeout }),
);
problem('a hang', ['Export 2030-01-07', 'Export 2030-02-11', 'Print 2030-01-07'], async ({ page, testInfo }, name) => {
  testInfo.setTimeout(4 * timeout);
  await page.getByRole('button', { name }).click();
});

// API calls
problem(
  'the status of a response',
  [
    ['/orders/17', 503],
    ['/orders/204', 503],
    ['/orders/17', 403],
  ],
  async ({ request }, [path, code]) => {
    await expect(await request.get(answer(path, code))).toBeOK();
  },
);
problem(
  'the path of a response',
  [
    '/users/3f2a9c1e-aaaa-4bcd-8def-0123456789ab',
    '/users/deadbeef-1111-4111-abcd-aaaaaaaaaaaa',
    '/teams/3f2a9c1e-aaaa-4bcd-8def-0123456789ab',
  ],
  async ({ request }, path) => {
    await expect(await request.get(answer(path, 404))).toBeOK();
  },
);
problem(
  'the method of a response',
  [
    ['PUT', 'Ann'],
    ['PUT', 'Bob'],
    ['DELETE', 'Ann'],
  ],
  async ({ request }, [method, name]) => {
    await expect(await request.fetch(answer('/cart', 500), { method, data: { name } })).toBeOK();
  },
);
problem(
  'failOnStatusCode',
  [
    ['/v1/pay?t=1699', 502],
    ['/v1/pay?t=1733', 502],
    ['/v2/pay?t=1699', 502],
  ],
  ({ request }, [path, code]) => request.post(answer(path, code), { failOnStatusCode: true }),
);
problem('a slow call', ['/hang/search?page=1', '/hang/search?page=12', '/hang/export?page=1'], ({ request }, path) =>
  request.get(site + path, { timeout }),
);
problem('a server that is down', ['/a', '/b', '/reset'], ({ request }, path) =>
  request.get((path === '/reset' ? site : DOWN) + path),
);
problem('a body that is no JSON', ['<h1>Error 81723</h1>', '<h1>Error 11</h1>', ''], async ({ request }, html) => {
  await (await request.get(site, { params: { html } })).json();
});
problem(
  "a client's own error",
  [
    [429, 'req_8Hq2LmZ0'],
    [429, 'req_Tt71bbXe'],
    [500, 'req_8Hq2LmZ0'],
  ],
  (_, [code, id]) => {
    throw new Error(`POST /orders failed with ${code}: {"requestId":"${id}"}`);
  },
);

// Plain errors
problem(
  'a TypeError',
  [
    ['id', 1],
    ['id', 2],
    ['name', 1],
  ],
  (_, [key, index]) => [][index][key],
);
problem(
  'an order number',
  ['Order ORD-1042 was not shipped', 'Order ORD-99817 was not shipped', 'Order ORD-1042 was cancelled'],
  (_, text) => {
    throw new Error(text);
  },
);
problem('a missing file', ['report-2030-01-07.csv', 'report-2030-11-30.csv', 'users.csv'], ({ testInfo }, name) =>
  fs.readFileSync(testInfo.outputPath(name)),
);
problem("Node's assert", [3, 28, 'none'], (_, rows) => assert.strictEqual(rows, 40));
problem('a cause', ['deadlock in transaction 8812', 'deadlock in transaction 17', 'duplicate key 8812'], (_, text) => {
  throw new Error('Could not seed', { cause: new Error(text) });
});
problem(
  'an error code',
  [
    [1062, 'ann@example.com'],
    [1062, 'bob@example.com'],
    [1045, 'ann@example.com'],
  ],
  (_, [code, user]) => {
    throw new Error(`Insert of ${user} failed with code ${code}`);
  },
);
problem('a command', ['Lock held by 4412', 'Lock held by 977', 'No such table'], (_, text) => {
  execFileSync(process.execPath, ['-e', 'console.error(process.env.TEXT); process.exit(1)'], {
    env: { TEXT: text },
    stdio: 'pipe',
  });
});
problem(
  'a Date in a message',
  [
    ['Expired', 0],
    ['Expired', 4e9],
    ['Revoked', 0],
  ],
  (_, [what, time]) => {
    throw new RangeError(`${what} on ${new Date(time)}`);
  },
);
problem(
  'a person in a message',
  ['No account for Alice Moore', 'No account for Ravi Okafor', 'Two accounts for Alice Moore'],
  (_, text) => {
    throw new Error(text);
  },
);
problem('errors in the console', [[500], [500, 500], [404]], (_, codes) => {
  expect(codes.map((code) => `Failed to load resource: the server responded with a status of ${code} ()`)).toEqual([]);
});
problem("a database's code", ['ORA-00060: at line 4', 'ORA-00060: at line 19', 'ORA-00001: at line 4'], (_, text) => {
  throw new Error(text);
});
