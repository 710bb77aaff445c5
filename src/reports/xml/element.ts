import { escapeMarkup, plainText } from '../plain-text';

/** One that is undefined is left out. */
export type XmlAttributes = Record<string, string | number | boolean | undefined>;

export interface XmlElement {
  name: string;
  attributes: XmlAttributes;
  content: XmlElement[] | string;
}

export function element(name: string, attributes: XmlAttributes, content: XmlElement['content'] = []): XmlElement {
  return { name, attributes, content };
}

export function serialize({ name, attributes, content }: XmlElement, indent = ''): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${attributeValue(String(value))}"`,
  );
  const opening = `${indent}<${name}${pairs.join('')}`;
  if (typeof content === 'string') return `${opening}>${cdata(content)}</${name}>\n`;
  if (!content.length) return `${opening}/>\n`;
  return `${opening}>\n${content.map((child) => serialize(child, `${indent}  `)).join('')}${indent}</${name}>\n`;
}

/** A parser would turn tabs and line ends into spaces. */
function attributeValue(text: string): string {
  return escapeMarkup(text).replaceAll('\t', '&#9;').replaceAll('\n', '&#10;');
}

/** The Jenkins plugin reads text only from CDATA sections. */
function cdata(text: string): string {
  return `<![CDATA[${plainText(text).replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
}
