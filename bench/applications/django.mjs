import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { rewritePo } from './rewrite.mjs';

const INSTALLED = '/usr/lib/python3/dist-packages/django';
const PYTHON = '/usr/bin/python3';
const PASSWORD = 'bench-only-4711';
const FOLDERS = ['conf', ...['admin', 'auth', 'contenttypes', 'sessions'].map((app) => `contrib/${app}`)];

const optionsIn = (dir) => ({ cwd: dir, env: { ...process.env, DJANGO_SUPERUSER_PASSWORD: PASSWORD } });

const submit = (url) => async (page) => {
  await page.goto(url);
  await page.locator('#content form').evaluate((form) => (form.noValidate = true));
  await page.locator('#content form [type=submit]').first().click();
  await page.locator('.errornote').waitFor();
};

export const django = {
  name: "Django's admin",
  install: 'apt-get install python3-django',
  isInstalled: () => fs.existsSync(INSTALLED),
  locales: ['de', 'ru'],
  original: 'en',
  home: '/admin/login/',
  messages: (dir) => FOLDERS.map((folder) => ({ dir: path.join(dir, 'django', folder, 'locale'), library: 'gettext' })),
  sources: (dir) => path.join(dir, 'django'),
  ignore: [],

  copyTo(dir) {
    fs.cpSync(INSTALLED, path.join(dir, 'django'), { recursive: true, dereference: true, preserveTimestamps: true });
    const python = (...args) => execFileSync(PYTHON, args, optionsIn(dir));
    python('-m', 'django', 'startproject', 'bench', '.');
    fs.appendFileSync(
      path.join(dir, 'bench/settings.py'),
      "MIDDLEWARE.insert(2, 'django.middleware.locale.LocaleMiddleware')\n",
    );
    python('manage.py', 'migrate');
    python('manage.py', 'createsuperuser', '--noinput', '--username', 'ada', '--email', 'ada@example.com');
  },

  server: (dir, port) => [PYTHON, ['manage.py', 'runserver', '--noreload', `127.0.0.1:${port}`], optionsIn(dir)],

  rewrite(dir, locale, change) {
    for (const folder of FOLDERS) {
      const messages = `${folder}/locale/${locale}/LC_MESSAGES`;
      for (const name of fs.readdirSync(path.join(INSTALLED, messages)).filter((one) => one.endsWith('.po'))) {
        const [from, to] = [INSTALLED, path.join(dir, 'django')].map((base) => path.join(base, messages, name));
        rewritePo(from, to, change, locale === 'en' ? 'msgid' : 'msgstr');
      }
    }
  },

  async logIn(page) {
    await page.goto('/admin/login/');
    await page.locator('#id_username').fill('ada');
    await page.locator('#id_password').fill(PASSWORD);
    await page.locator('[type=submit]').click();
    await page.waitForURL('**/admin/');
  },

  pages: {
    index: '/admin/',
    users: '/admin/auth/user/',
    user: '/admin/auth/user/1/change/',
    'new user, refused': submit('/admin/auth/user/add/'),
    'new group': '/admin/auth/group/add/',
    password: '/admin/password_change/',
    history: '/admin/auth/user/1/history/',
    search: '/admin/auth/user/?q=ada&o=2',
    delete: '/admin/auth/user/1/delete/',
    "a user's password, refused": submit('/admin/auth/user/1/password/'),
  },
};
