// The shop reads locales/ by its own means, as a real application would. The specs read the same files.
const fs = require('node:fs');
const path = require('node:path');
const i18next = require('i18next');

const languages = ['en', 'de', 'fr', 'ja'];
const read = (file) => fs.readFileSync(path.join(__dirname, '../../locales', file), 'utf8');

const pages = i18next.createInstance();
pages.init({
  defaultNS: 'shop',
  fallbackLng: 'en',
  resources: Object.fromEntries(languages.map((name) => [name, { shop: JSON.parse(read(`${name}/shop.json`)) }])),
});

/** The supported language for a locale or an Accept-Language header. */
function languageOf(locale = 'en') {
  return languages.find((name) => locale.startsWith(name)) ?? 'en';
}

function pageText(language, key, values) {
  return pages.t(key, { lng: language, ...values });
}

function errorText(language, key, ...args) {
  const lines = read(language === 'en' ? 'errors.properties' : `errors_${language}.properties`).split(/\r?\n/);
  return lines
    .find((line) => line.startsWith(`${key}=`))
    .slice(key.length + 1)
    .replaceAll("''", "'")
    .replace(/\{(\d)\}/g, (_, index) => args[index].toLocaleString(language));
}

module.exports = { errorText, languageOf, pageText };
