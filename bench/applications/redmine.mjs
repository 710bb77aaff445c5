import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { rewriteYaml } from './rewrite.mjs';

const INSTALLED = '/usr/share/redmine';
const PASSWORD = 'bench-only-4711';

/** An account with no language follows the browser's. */
const DATA = `
  ActiveRecord::Migration.verbose = false
  ActiveJob::Base.queue_adapter = :inline
  ActiveRecord::Base.connection.migration_context.migrate
  [User, Project, Role, Tracker, IssueStatus, Setting].each(&:reset_column_information)
  Redmine::DefaultData::Loader.load('en')
  admin = User.find_by_login('admin')
  admin.update!(password: '${PASSWORD}', must_change_passwd: false, language: '', firstname: 'Ada', lastname: 'Byron')
  User.current = admin
  project = Project.create!(name: 'Orchard', identifier: 'orchard', description: 'Apples and pears from the north slope')
  Member.create!(project: project, user: admin, roles: [Role.givable.first])
  ['Prune the old trees', 'Order 40 crates', 'The gate does not close'].zip(Tracker.all) do |subject, tracker|
    Issue.create!(project: project, tracker: tracker, author: admin, assigned_to: admin, subject: subject)
  end
  issue = Issue.first
  issue.init_journal(admin, 'Half of the rows are done.')
  issue.update!(done_ratio: 50)`;

function optionsIn(dir) {
  const webrick = execFileSync('gem', ['contents', 'webrick'], { encoding: 'utf8' }).match(/^.*(?=\/webrick\.rb$)/m)[0];
  const env = { RAILS_ENV: 'production', REDMINE_INSTANCE: 'default', RAILS_SERVE_STATIC_FILES: '1', RUBYLIB: webrick };
  return { cwd: dir, env: { ...process.env, ...env } };
}

export const redmine = {
  name: 'Redmine',
  install: 'apt-get install --no-install-recommends redmine redmine-sqlite ruby-webrick',
  isInstalled: () => fs.existsSync(INSTALLED),
  locales: ['de', 'ar'],
  original: 'en',
  home: '/login',
  messages: (dir) => ({ dir: path.join(dir, 'config/locales'), library: 'rails', fallbackLocale: 'en' }),
  sources: (dir) => ['app', 'lib', 'public/javascripts'].map((folder) => path.join(dir, folder)),
  // The trackers, statuses, roles and saved queries were put into the database in English.
  ignore: [{ key: /^default_/ }, { selector: 'a.query, select[id*=default][id$=query] option:not([value=""])' }],

  copyTo(dir) {
    const filter = (file) => !/\/(instances|database\.yml)$/.test(file);
    fs.cpSync(INSTALLED, dir, { recursive: true, dereference: true, filter });
    const config = path.join(dir, 'instances/default/config');
    fs.mkdirSync(config, { recursive: true });
    const database = JSON.stringify({ production: { adapter: 'sqlite3', database: path.join(dir, 'bench.sqlite3') } });
    for (const folder of [config, path.join(dir, 'config')]) fs.writeFileSync(`${folder}/database.yml`, database);
    fs.writeFileSync(path.join(config, 'secret_key.txt'), crypto.randomUUID());
    execFileSync('ruby', ['bin/rails', 'runner', DATA], optionsIn(dir));
  },

  server: (dir, port) => [
    'ruby',
    ['bin/rails', 'server', '-u', 'webrick', '-b', '127.0.0.1', '-p', port, '-P', path.join(dir, `${port}.pid`)],
    optionsIn(dir),
  ],

  rewrite(dir, locale, change) {
    const [from, to] = [INSTALLED, dir].map((base) => path.join(base, `config/locales/${locale}.yml`));
    const isSetting = (key) => /^(date\.|time\.|number\.|support\.|general_(?!text)|direction)/.test(key);
    rewriteYaml(from, to, (key, text) => (isSetting(key) ? text : change(key, text)));
    // Redmine keeps its language menu there.
    fs.rmSync(path.join(dir, 'instances/default/tmp/cache'), { recursive: true, force: true });
  },

  async logIn(page) {
    await page.goto('/login');
    await page.locator('#username').fill('admin');
    await page.locator('#password').fill(PASSWORD);
    await page.locator('#login-submit').click();
    await page.locator('#loggedas').waitFor();
  },

  pages: {
    project: '/projects/orchard',
    issues: '/projects/orchard/issues',
    issue: '/issues/1',
    'new issue': '/projects/orchard/issues/new',
    account: '/my/account',
    settings: '/settings?tab=display',
    role: '/roles/3/edit',
    users: '/users',
    'my page': '/my/page',
    activity: '/projects/orchard/activity',
    'project settings': '/projects/orchard/settings',
    'issue settings': '/settings?tab=issues',
    'new user': '/users/new',
  },
};
